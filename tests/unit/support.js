import { createEngine } from '../../src/engine';
import { collect } from '../../src/engine/collect';

export const check = ( scope, target, name, config ) => ( {
	key: `${ scope } ${ target } ${ name }`,
	scope,
	target,
	name,
	config: {
		id: `acme/${ name }`,
		level: 'error',
		error_msg: name,
		warning_msg: name,
		priority: 10,
		enabled: true,
		...config,
	},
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
	meta: {},
	fields: {},
	places: new Map(),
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
	const tasks = () =>
		[ ...engine.entries() ].flatMap( ( entry ) =>
			entry.tasks.map( ( task ) => ( {
				...task,
				block: entry.subject.block,
			} ) )
		);
	return {
		engine,
		tasks,
		run( document ) {
			Array.from( engine.update( document ) );
			return collect( engine.entries(), document ).items.map(
				( { issue } ) => issue
			);
		},
	};
}
