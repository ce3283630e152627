/** "Next issue" and "Previous issue", and links that open the editor on an issue. */
import { speak } from '@wordpress/a11y';
import { useCommand } from '@wordpress/commands';
import { useEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { arrowDown, arrowUp } from '@wordpress/icons';
import { useShortcut } from '@wordpress/keyboard-shortcuts';
import { levelName } from '../components/level';
import { openSidebar } from '../components/open-sidebar';
import { act, read } from '../document/stores';
import { blockAt } from '../engine/blocks';
import { getIssues } from '../store/issues';
import { goTo, hasPlace } from './go-to';
import { getReport } from './sync';
import type { DetailedIssue } from '../types';

let lastKey: string | undefined;

// Goes through the blocks from top to bottom, starting at the selection, and then through the rest.
function step( direction: 1 | -1 ) {
	const canvas = read( 'core/block-editor' );
	const order = new Map(
		canvas
			.getClientIdsWithDescendants()
			.map( ( clientId, index ) => [ clientId, index ] )
	);
	const rank = ( { clientId = '' }: DetailedIssue ) =>
		order.get( clientId ) ?? order.size;
	const issues = getIssues().sort( ( a, b ) => rank( a ) - rank( b ) );
	if ( ! issues.length ) {
		speak( __( 'No issues.', 'validation-api' ) );
		return;
	}

	const selected = canvas.getSelectedBlockClientId();
	const here = order.get( selected ?? '' );
	const last = issues.findIndex(
		( { key, clientId } ) =>
			key === lastKey &&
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
	lastKey = issue.key;
	if ( hasPlace( issue ) ) {
		goTo( issue, true );
	} else {
		openSidebar();
	}
	speak(
		sprintf(
			/* translators: 1: An issue's number. 2: How many there are. 3: "Error" or "Warning". 4: The issue's message. */
			__( '%1$d of %2$d. %3$s: %4$s', 'validation-api' ),
			index + 1,
			issues.length,
			levelName( issue.type ),
			issue.message
		).replace( /</g, '‹' )
	);
}

function useStep(
	direction: 1 | -1,
	name: string,
	label: string,
	description: string
) {
	useEffect( () => {
		const keyCombination = {
			character: 'F8',
			modifier: direction === 1 ? undefined : 'shift',
		};
		act( 'core/keyboard-shortcuts' ).registerShortcut( {
			name,
			description,
			keyCombination,
			category: 'global',
		} );
	}, [ direction, name, description ] );
	useShortcut( name, ( event ) => {
		event.preventDefault();
		step( direction );
	} );
	useCommand( {
		name,
		label,
		icon: direction === 1 ? arrowDown : arrowUp,
		callback( { close }: { close: () => void } ) {
			close();
			// After the palette has handed the focus back.
			requestAnimationFrame( () => step( direction ) );
		},
	} );
}

export function useStepping() {
	useStep(
		1,
		'core/validation/next-issue',
		__( 'Next issue', 'validation-api' ),
		__( 'Go to the next validation issue.', 'validation-api' )
	);
	useStep(
		-1,
		'core/validation/previous-issue',
		__( 'Previous issue', 'validation-api' ),
		__( 'Go to the previous validation issue.', 'validation-api' )
	);
}

// The editor rewrites the address as it loads.
const query = new URLSearchParams( window.location.search );

// See wp_validation_get_issue_link().
export function useLinkedIssue( issues: DetailedIssue[] ) {
	const wanted = useRef( query.get( 'validation-issue' ) );
	useEffect( () => {
		const own = wanted.current
			? issues.filter( ( { id } ) => id === wanted.current )
			: [];
		if ( own.length ) {
			wanted.current = null;
			const path =
				query.get( 'validation-path' )?.split( '.' ).map( Number ) ??
				[];
			const block = blockAt( getReport()?.document.blocks ?? [], path );
			openSidebar();
			goTo(
				own.find(
					( { origin } ) => origin?.clientId === block?.clientId
				) ?? own[ 0 ],
				true
			);
		}
	}, [ issues ] );
}
