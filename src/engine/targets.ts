import { appliesToBlock, metaKeysOf } from './checks';
import { createFlatMap, groupBy } from './collections';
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

// Returns a function that lists a document's targets: its blocks in order, and apart from them its meta keys and itself.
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

	const targetsOf = createFlatMap( ( block: Block ): Target[] => {
		let own = byBlockName.get( block.name );
		if ( ! own ) {
			own = blockChecks.filter( ( check ) =>
				appliesToBlock( check, block.name )
			);
			byBlockName.set( block.name, own );
		}
		return own.length
			? [ { key: block.clientId, checks: own, inputs: [ block ], block } ]
			: [];
	} );

	return ( document: PostDocument ): Target[][] => {
		const { blocks, allBlocks, meta, boxKeys, fields } = document;
		const targets: Target[] = [];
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
		return [ targetsOf( allBlocks ), targets ];
	};
}
