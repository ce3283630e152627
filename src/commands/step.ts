/** "Next issue" and "Previous issue". */
import { select } from '@wordpress/data';
import { __, sprintf } from '@wordpress/i18n';
import { read } from '../document/stores';
import { getIssues, getSession, store } from '../store';
import { toneOf } from '../store/summary';
import { canGoTo, goTo } from './go-to';
import { findOffer } from './inputs';
import { describeDoubt, toneName } from './labels';
import { closeRow, openRow } from './mend';
import { say } from './say';
import { openSidebar } from './sidebar';
import type { Issue } from '../types';

// Goes through the blocks from top to bottom, starting at the selection, and then through the rest.
export function step( direction: 1 | -1 ) {
	const canvas = read( 'core/block-editor' );
	const order = new Map(
		canvas
			.getClientIdsWithDescendants()
			.map( ( clientId, index ) => [ clientId, index ] )
	);
	const rank = ( { clientId = '' }: Issue ) =>
		order.get( clientId ) ?? order.size;
	const issues = [ ...getIssues() ].sort( ( a, b ) => rank( a ) - rank( b ) );
	if ( ! issues.length ) {
		say(
			describeDoubt( select( store ).__internalGetStatus() ) ??
				__( 'No issues.', 'validation-api' )
		);
		return;
	}

	const session = getSession();
	const selected = canvas.getSelectedBlockClientId();
	const here = order.get( selected ?? '' );
	const last = issues.findIndex(
		( { key, clientId } ) =>
			key === session?.lastStep &&
			( ! clientId || ! selected || clientId === selected )
	);
	let index = direction === 1 ? 0 : -1;
	if ( last !== -1 ) {
		index = last + direction;
	} else if ( here !== undefined ) {
		index += issues.filter( ( issue ) => rank( issue ) < here ).length;
	}
	index = ( index + issues.length ) % issues.length;

	const issue = issues[ index ];
	if ( session ) {
		session.lastStep = issue.key;
	}
	const { input } = findOffer( issue );
	if ( canGoTo( issue ) && ( ! input || input.isInCanvas ) ) {
		closeRow();
		goTo( issue );
	} else {
		openSidebar();
		openRow( issue, 'sidebar' );
	}
	say(
		sprintf(
			/* translators: 1: An issue's number. 2: How many there are. 3: "Error", "Warning" or "Suggestion". 4: The issue's message. */
			__( '%1$d of %2$d. %3$s: %4$s', 'validation-api' ),
			index + 1,
			issues.length,
			toneName( toneOf( issue ) ),
			issue.message
		)
	);
}
