import { dispatch } from '@wordpress/data';
import isEqual from 'fast-deep-equal';
import { store } from '../store';
import { IDLE, setStatus } from '../store/status';
import { groupBy, modeOf, summarize } from '../store/summary';
import type { Report } from '.';
import type { DetailedIssue, InvalidBlock, InvalidMeta } from '../types';

// What we last dispatched, and not what the store holds: results that another plugin set stay until ours change.
const last = {
	blocks: [] as InvalidBlock[],
	meta: [] as InvalidMeta[],
	editor: [] as DetailedIssue[],
};

// Keeps the identity of what is unchanged, and dispatches only if something has changed.
function update< T >(
	previous: T[],
	next: T[],
	keyOf: ( item: T ) => unknown,
	set: ( results: T[] ) => unknown
) {
	if ( isEqual( previous, next ) ) {
		return previous;
	}
	const known = new Map(
		previous.map( ( item ) => [ keyOf( item ), item ] )
	);
	const results = next.map( ( item ) =>
		isEqual( known.get( keyOf( item ) ), item )
			? known.get( keyOf( item ) )!
			: item
	);
	set( results );
	return results;
}

// Without a report, clears everything.
export function publish( report?: Report ) {
	const items = report?.items ?? [];
	const inScope = groupBy( items, ( { issue, isDismissed } ) =>
		isDismissed ? 'dismissed' : issue.scope!
	);
	const issuesOf = ( group: string ) =>
		inScope.get( group )?.map( ( { issue } ) => issue ) ?? [];

	const blocks = Array.from(
		groupBy( issuesOf( 'block' ), ( { clientId } ) => clientId! ),
		( [ clientId, issues ] ) => ( {
			clientId,
			name: issues[ 0 ].pattern ? 'core/block' : issues[ 0 ].origin!.name,
			mode: modeOf( issues ),
			...summarize( issues ),
		} )
	);
	const meta = Array.from(
		groupBy( issuesOf( 'meta' ), ( { metaKey } ) => metaKey! ),
		( [ metaKey, issues ] ) => ( { metaKey, ...summarize( issues ) } )
	);

	const actions = dispatch( store );
	last.blocks = update(
		last.blocks,
		blocks,
		( { clientId } ) => clientId,
		actions.setInvalidBlocks
	);
	last.meta = update(
		last.meta,
		meta,
		( { metaKey } ) => metaKey,
		actions.setInvalidMeta
	);
	last.editor = update(
		last.editor,
		issuesOf( 'editor' ),
		( { key } ) => key,
		actions.setInvalidEditorChecks
	);
	setStatus(
		report
			? {
					isPending: report.isPending,
					broken: report.broken,
					dismissed: issuesOf( 'dismissed' ),
				}
			: IDLE
	);
}
