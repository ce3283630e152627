import { createReduxStore, dispatch, register, select } from '@wordpress/data';
import fc from 'fast-check';
import { createResolver } from '../../../src/document/resolve';
import { createTracker } from '../../../src/document/tracker';
import { withDescendants } from '../../../src/engine/blocks';
import { block, check, documentOf, harness } from '../support/engine';

const flatten = ( blocks ) =>
	blocks.flatMap( ( each ) => withDescendants( each ) );

// Needed only for binding sources that this test doesn't use, and slow to load.
jest.mock( '@wordpress/blocks', () => ( {} ) );

register(
	createReduxStore( 'test/outside', {
		reducer: ( state = 'a', action ) => action.word ?? state,
		actions: { ban: ( word ) => ( { type: 'BAN', word } ) },
		selectors: { isBanned: ( state, word ) => state === word },
	} )
);

const CHECKS = [
	check( 'block', 'p', 'filled', {
		attribute: 'content',
		rule: { required: true },
	} ),
	check( 'block', 'p', 'banned', { level: 'warning' } ),
	check( 'block', '*', 'small' ),
	check( 'meta', 'note', 'noted', {
		rule: { required: true },
		when: { flag: { enum: [ 'a' ] } },
	} ),
	check( 'editor', '', 'few', { field: 'blocks:p', rule: { maxItems: 3 } } ),
	check( 'editor', '', 'titled', {
		field: 'title',
		rule: { required: true },
	} ),
	check( 'editor', '', 'echo' ),
];

const VALIDATORS = {
	banned: ( { attributes } ) =>
		! select( 'test/outside' ).isBanned( attributes.content ),
	small: ( context ) =>
		flatten( context.block.innerBlocks ).filter(
			( { attributes } ) => attributes.content
		).length < 2,
	echo: ( { allBlocks } ) =>
		allBlocks
			.filter(
				( each, index ) =>
					index && each.name === allBlocks[ index - 1 ].name
			)
			.map( ( { clientId } ) => ( { clientId } ) ),
};

const MAKERS = [
	( id, content ) => block( id, 'p', { content } ),
	( id ) => block( id, 'group' ),
	( id, content ) =>
		block( id, 'core/block', {
			ref: 1,
			content: content ? { slot: { content } } : undefined,
		} ),
	( id ) => block( id, 'core/block', { ref: 2 } ),
	( id ) =>
		block( id, 'p', {
			metadata: {
				bindings: {
					content: {
						source: 'core/post-meta',
						args: { key: 'note' },
					},
				},
			},
		} ),
	( id, content ) =>
		block( id, 'p', {
			content,
			metadata: {
				name: 'slot',
				bindings: { __default: { source: 'core/pattern-overrides' } },
			},
		} ),
];

// Repatterns one block and its ancestors, as the editor does.
function replace( blocks, clientId, change ) {
	const next = blocks.flatMap( ( each ) => {
		if ( each.clientId === clientId ) {
			return change( each );
		}
		const innerBlocks = replace( each.innerBlocks, clientId, change );
		return innerBlocks === each.innerBlocks
			? each
			: { ...each, innerBlocks };
	} );
	return next.length === blocks.length &&
		next.every( ( each, index ) => each === blocks[ index ] )
		? blocks
		: next;
}

function editBlocks( blocks, { kind, pick, maker, word }, id ) {
	const all = flatten( blocks );
	const target = all[ pick % all.length ];
	const made = MAKERS[ maker ]( id, word );
	if ( ! target ) {
		return [ made ];
	}
	const changes = {
		insert: ( each ) =>
			each.name === 'group'
				? { ...each, innerBlocks: [ made, ...each.innerBlocks ] }
				: [ each, made ],
		type: ( each ) =>
			each.name === 'p'
				? { ...each, attributes: { ...each.attributes, content: word } }
				: each,
		swap: () => ( { ...made, clientId: target.clientId } ),
		remove: () => [],
		move: () => [],
	};
	const next = replace( blocks, target.clientId, changes[ kind ] );
	return kind === 'move' ? [ target, ...next ] : next;
}

const edit = fc.record( {
	where: fc.constantFrom(
		'post',
		'post',
		'post',
		'post',
		1,
		1,
		2,
		'note',
		'flag',
		'title',
		'outside',
		'undo'
	),
	kind: fc.constantFrom(
		'insert',
		'insert',
		'insert',
		'type',
		'type',
		'swap',
		'remove',
		'move'
	),
	pick: fc.nat( 50 ),
	maker: fc.nat( MAKERS.length - 1 ),
	word: fc.constantFrom( '', 'a', 'b' ),
} );

function pipeline( getState ) {
	const resolve = createResolver( ( ref ) => ( {
		title: 'Pattern',
		blocks: getState()[ ref ],
	} ) );
	const { run } = harness( CHECKS, VALIDATORS, createTracker() );
	return () => {
		const { post, note, flag, title } = getState();
		const meta = { note, flag };
		const { blocks, allBlocks, patterns } = resolve( post, {
			open: [],
			post: { meta },
		} );
		return run(
			documentOf( blocks, {
				allBlocks,
				patterns,
				meta,
				fields: { title },
			} )
		);
	};
}

test( 'after any edits, the incremental issues equal those of a run from scratch', () => {
	const seen = new Set();
	fc.assert(
		fc.property(
			fc.array( edit, { minLength: 10, maxLength: 40 } ),
			( edits ) => {
				const history = [
					{ post: [], 1: [], 2: [], note: '', flag: '', title: '' },
				];
				const getState = () => history.at( -1 );
				const incremental = pipeline( getState );
				edits.forEach( ( step, index ) => {
					const now = getState()[ step.where ];
					if ( step.where === 'outside' ) {
						dispatch( 'test/outside' ).ban( step.word );
					} else if ( step.where === 'undo' ) {
						history.splice( Math.max( 1, history.length - 2 ) );
					} else {
						history.push( {
							...getState(),
							[ step.where ]: Array.isArray( now )
								? editBlocks( now, step, `b${ index }` )
								: step.word,
						} );
					}
					const issues = incremental();
					expect( issues ).toEqual( pipeline( getState )() );
					issues.forEach( ( issue ) =>
						seen
							.add( issue.check )
							.add( issue.pattern ? 'pattern' : 'post' )
					);
				} );
			}
		),
		{ seed: 2026, numRuns: 200 }
	);
	// Or the equality would hold of nothing.
	expect( [ ...seen ].sort() ).toEqual(
		[ ...CHECKS.map( ( { name } ) => name ), 'pattern', 'post' ].sort()
	);
} );
