import { createEngine } from '../../../src/engine';
import { withDescendants } from '../../../src/engine/blocks';
import { createCollector } from '../../../src/engine/collect';
import { config } from './settings';

export const check = ( scope, target, name, rest ) => ( {
	key: `${ scope } ${ target } ${ name }`,
	scope,
	...( scope === 'block' && { blockType: target } ),
	...( scope === 'meta' && { metaKey: target } ),
	name,
	config: config( name, rest ),
} );

export const block = (
	clientId,
	name,
	attributes = {},
	innerBlocks = []
) => ( { clientId, name, attributes, innerBlocks } );

const definitions = () => ( {} );

export const documentOf = ( blocks, rest ) => ( {
	postType: 'post',
	blocks,
	allBlocks: blocks.flatMap( ( each ) => withDescendants( each ) ),
	storedBlocks: blocks,
	meta: {},
	boxKeys: {},
	unedited: [],
	fields: {},
	patterns: new Map(),
	loading: [],
	definitions,
	...rest,
} );

// An engine with a one-step interface: give it a document, get the issues.
export function harness( checks, validators = {}, tracker = ( run ) => run() ) {
	const engine = createEngine( {
		checks,
		tracker,
		validatorFor: ( { name } ) => validators[ name ],
		onSettle() {},
	} );
	const collect = createCollector( new WeakMap() );
	const tasks = () =>
		[ ...engine.entries() ].flatMap( ( entry ) =>
			entry.tasks.map( ( task ) => ( {
				...task,
				block: entry.target.block,
			} ) )
		);
	return {
		engine,
		tasks,
		run( document ) {
			Array.from( engine.update( document ) );
			return collect( engine.telling(), document ).issues;
		},
	};
}
