/** Mending an issue in its row: opening the field, applying a value, and going on to the next. */
import { speak } from '@wordpress/a11y';
import { select } from '@wordpress/data';
import { __ } from '@wordpress/i18n';
import { read } from '../document/stores';
import { getIssues, getSession, store } from '../store';
import { inListOrder, rowKeyOf } from '../store/rows';
import { withoutToDo } from '../store/summary';
import { getView, setView } from '../store/view';
import { dropDraft } from './drafts';
import { asOneUndoStep } from './edit';
import { showBlock } from './go-to';
import { findOffer } from './inputs';
import type { Batcher } from './edit';
import type { Place } from '../store/view';
import type { Changes, Input, Issue } from '../types';

/** The name of the checklist's fold. */
export const CHECKLIST = 'checklist';

const getToDo = () => select( store ).__internalGetToDo();

// Puts the focus in an issue's field, or on its row if it has none, and has the canvas follow.
export function openRow( issue: Issue, place: Place ) {
	const session = getSession();
	const isListed = withoutToDo( [ issue ], getToDo() ).length > 0;
	if ( session ) {
		session.lastStep = issue.key;
	}
	setView( {
		folds: {
			...getView().folds,
			[ isListed ? rowKeyOf( issue ) : CHECKLIST ]: true,
		},
		current: { place, key: issue.key, wantsFocus: true },
		held: undefined,
	} );
	if (
		issue.clientId &&
		place !== 'toolbar' &&
		read( 'core/block-editor' ).getBlock( issue.clientId )
	) {
		showBlock( issue.clientId );
	}
}

export const closeRow = () =>
	setView( { current: undefined, held: undefined } );

// Keeps the list as it is, so that no result can move the row, or take it from under the writer's hands.
export function hold() {
	if ( ! getView().held ) {
		setView( { held: { issues: getIssues(), toDo: getToDo() } } );
	}
}

export function release() {
	if ( getView().held ) {
		setView( { held: undefined } );
	}
}

// Of another issue. One that has no field of its own may still name the value.
function isAbout( input: Input, issue: Issue, other: Issue ) {
	const { block, element, attribute, metaKey, field } = other;
	if (
		block?.clientId !== issue.block?.clientId ||
		metaKey !== issue.metaKey
	) {
		return false;
	}
	const named = block
		? element === undefined && `${ block.clientId } ${ attribute }`
		: field;
	return !! metaKey || ( findOffer( other ).input?.id ?? named ) === input.id;
}

/*
 * Makes a change as one undo step, and gives the issues that the value still has. `change` gets the input as it is
 * now. If there no longer is one, nothing is changed or given.
 */
export async function mend(
	issue: Issue,
	input: Input,
	registry: Batcher,
	change?: ( now: Input ) => Changes | undefined
): Promise< Issue[] | undefined > {
	hold();
	if ( change ) {
		const now = findOffer( issue ).input;
		const changes = now?.id === input.id && change( now );
		if ( ! changes ) {
			return undefined;
		}
		asOneUndoStep( registry, changes );
		dropDraft( input.id );
	}
	const session = getSession();
	await session?.pass();
	const isAwaited = [ ...( session?.results?.pending ?? [] ) ].some(
		( check ) =>
			check.config.id === issue.id ||
			( check.scope === 'meta'
				? check.metaKey === issue.metaKey
				: [
						check.config.field,
						`${ issue.clientId } ${ check.config.attribute }`,
					].includes( input.id ) )
	);
	if ( isAwaited ) {
		await session?.settle();
	}
	// A suggestion holds up only the writer who came for it.
	return getIssues().filter(
		( other ) =>
			( other.type !== 'info' || other.id === issue.id ) &&
			isAbout( input, issue, other )
	);
}

// Opens the issue that followed in the list, and says whether there was one.
export function moveOn( issue: Issue, input: Input, place: Place ) {
	const { issues, toDo } = getView().held ?? {
		issues: getIssues(),
		toDo: getToDo(),
	};
	const listed = withoutToDo( issues, toDo );
	const order =
		place === 'toolbar'
			? issues.filter( ( { clientId } ) => clientId === issue.clientId )
			: [ ...new Set( [ ...inListOrder( listed ), ...issues ] ) ];
	const start = Math.max(
		order.findIndex( ( { key } ) => key === issue.key ),
		0
	);
	const standing = new Map(
		getIssues().map( ( each ) => [ each.key, each ] )
	);
	// Its own key comes first, since the next element of its block may have that now.
	const next = [ ...order.slice( start ), ...order.slice( 0, start ) ]
		.map( ( { key } ) => standing.get( key ) )
		.find( ( each ) => each && ! isAbout( input, issue, each ) );
	if ( next ) {
		openRow( next, place );
	} else {
		closeRow();
		speak(
			__( 'That was the last issue in this list.', 'validation-api' )
		);
	}
	return !! next;
}
