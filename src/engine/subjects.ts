import { flatten } from './blocks';
import type { Block, Check, PostDocument } from '../types';

/** One thing that checks look at: a block, a meta key or the document. */
export interface Subject {
	key: string;
	checks: Check[];
	/** Its results hold while these keep their identity. */
	inputs: unknown[];
	block?: Block;
}

export const DOCUMENT = 'document';

export const metaSubject = ( metaKey: string ) => `meta ${ metaKey }`;

// Returns a function that lists a document's subjects: blocks in order, then meta keys, then the document.
export function createSubjectLister( checks: Check[] ) {
	const inScope = ( wanted: string ) =>
		checks.filter( ( { scope } ) => scope === wanted );
	const blockChecks = inScope( 'block' );
	const editorChecks = inScope( 'editor' );
	const byBlockName = new Map< string, Check[] >();
	const byMetaKey = new Map< string, Check[] >();
	for ( const check of inScope( 'meta' ) ) {
		byMetaKey.set( check.target, [
			...( byMetaKey.get( check.target ) ?? [] ),
			check,
		] );
	}

	function subjectOf( block: Block ): Subject | undefined {
		let own = byBlockName.get( block.name );
		if ( ! own ) {
			own = blockChecks.filter(
				( { target } ) => target === block.name || target === '*'
			);
			byBlockName.set( block.name, own );
		}
		return own.length
			? { key: block.clientId, checks: own, inputs: [ block ], block }
			: undefined;
	}

	// A block that is where it was keeps its subject, so typing allocates next to nothing.
	let lastBlocks: Block[] = [];
	let lastSubjects: Array< Subject | undefined > = [];

	return ( { blocks, meta, fields }: PostDocument ): Subject[] => {
		const all = blockChecks.length ? flatten( blocks ) : [];
		lastSubjects = all.map( ( block, index ) =>
			block === lastBlocks[ index ]
				? lastSubjects[ index ]
				: subjectOf( block )
		);
		lastBlocks = all;

		const subjects = lastSubjects.filter( Boolean ) as Subject[];
		byMetaKey.forEach( ( own, metaKey ) => {
			const siblings = own.flatMap( ( { config } ) =>
				Object.keys( { ...config.when, ...config.unless } )
			);
			subjects.push( {
				key: metaSubject( metaKey ),
				checks: own,
				inputs: [ metaKey, ...siblings ].map( ( key ) => meta[ key ] ),
			} );
		} );
		if ( editorChecks.length ) {
			subjects.push( {
				key: DOCUMENT,
				checks: editorChecks,
				inputs: [ blocks, ...Object.values( fields ) ],
			} );
		}
		return subjects;
	};
}
