import { flatten } from './blocks';
import { metaKeysOf } from './checks';
import { groupBy } from './collections';
import type { Block, Check, PostDocument } from '../types';

/** The one thing that a check looks at when it runs: a block, a meta key or the document. */
export interface Target {
	key: string;
	checks: Check[];
	/** Its results hold while these keep their identity. */
	inputs: unknown[];
	block?: Block;
}

export const DOCUMENT_TARGET = 'document';

export const metaTarget = ( metaKey = '' ) => `meta ${ metaKey }`;

// Returns a function that lists a document's targets: blocks in order, then meta keys, then the document.
export function createTargetLister( checks: Check[] ) {
	const blockChecks = checks.filter( ( check ) => check.scope === 'block' );
	const editorChecks = checks.filter( ( check ) => check.scope === 'editor' );
	const metaTargets = Array.from(
		groupBy( checks, ( check ) =>
			check.scope === 'meta' ? check.metaKey : undefined
		),
		( [ metaKey, own ] ) => ( {
			key: metaTarget( metaKey ),
			checks: own,
			reads: own.flatMap( metaKeysOf ),
		} )
	);
	const byBlockName = new Map< string, Check[] >();

	function targetOf( block: Block ): Target | undefined {
		let own = byBlockName.get( block.name );
		if ( ! own ) {
			own = blockChecks.filter(
				( { blockType } ) =>
					blockType === block.name || blockType === '*'
			);
			byBlockName.set( block.name, own );
		}
		return own.length
			? { key: block.clientId, checks: own, inputs: [ block ], block }
			: undefined;
	}

	// A block that is where it was keeps its target, so typing allocates next to nothing.
	let lastBlocks: Block[] = [];
	let lastTargets: Array< Target | undefined > = [];

	return ( { blocks, meta, boxKeys, fields }: PostDocument ): Target[] => {
		const all = blockChecks.length ? flatten( blocks ) : [];
		lastTargets = all.map( ( block, index ) =>
			block === lastBlocks[ index ]
				? lastTargets[ index ]
				: targetOf( block )
		);
		lastBlocks = all;

		const targets = lastTargets.filter(
			( target ) => target !== undefined
		);
		for ( const { reads, ...target } of metaTargets ) {
			targets.push( {
				...target,
				inputs: reads.flatMap( ( key ) => [
					meta[ key ],
					boxKeys[ key ],
				] ),
			} );
		}
		if ( editorChecks.length ) {
			targets.push( {
				key: DOCUMENT_TARGET,
				checks: editorChecks,
				inputs: [ blocks, ...Object.values( fields ) ],
			} );
		}
		return targets;
	};
}
