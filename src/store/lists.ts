/** Sorts issues into the lists that the public selectors give. */
import isEqual from 'fast-deep-equal';
import { groupBy } from '../engine/collections';
import { modeOf, summarize } from './summary';
import type {
	InvalidBlock,
	InvalidMeta,
	Issue,
	PublicIssue,
	Suggestion,
} from '../types';

export interface Lists {
	blocks: InvalidBlock[];
	meta: InvalidMeta[];
	editor: Array< Issue & PublicIssue >;
	suggestions: Array< Issue & Suggestion >;
}

// Keeps the identity of a list that is unchanged, and of each unchanged entry in one that isn't.
function reuse< T >( previous: T[], next: T[], keyOf: ( entry: T ) => string ) {
	if ( isEqual( previous, next ) ) {
		return previous;
	}
	const known = new Map(
		previous.map( ( entry ) => [ keyOf( entry ), entry ] )
	);
	return next.map( ( entry ) => {
		const earlier = known.get( keyOf( entry ) );
		return earlier && isEqual( earlier, entry ) ? earlier : entry;
	} );
}

export function toLists( all: Issue[], previous: Lists ): Lists {
	const standing = all.filter( ( { isDismissed } ) => ! isDismissed );
	const byScope = groupBy(
		standing.filter(
			( issue ): issue is Issue & PublicIssue => issue.type !== 'info'
		),
		( { scope } ) => scope
	);
	const blocks = Array.from(
		groupBy( byScope.get( 'block' ) ?? [], ( { clientId } ) => clientId ),
		( [ clientId, issues ] ) => ( {
			clientId,
			name: issues[ 0 ].pattern
				? 'core/block'
				: ( issues[ 0 ].block?.name ?? '' ),
			mode: modeOf( issues ),
			...summarize( issues ),
		} )
	);
	const meta = Array.from(
		groupBy( byScope.get( 'meta' ) ?? [], ( { metaKey } ) => metaKey ),
		( [ metaKey, issues ] ) => ( { metaKey, ...summarize( issues ) } )
	);
	return {
		blocks: reuse( previous.blocks, blocks, ( { clientId } ) => clientId ),
		meta: reuse( previous.meta, meta, ( { metaKey } ) => metaKey ),
		editor: reuse(
			previous.editor,
			byScope.get( 'editor' ) ?? [],
			( { key } ) => key
		),
		suggestions: reuse(
			previous.suggestions,
			standing.filter(
				( issue ): issue is Issue & Suggestion => issue.type === 'info'
			),
			( { key } ) => key
		),
	};
}
