import type { Check, CheckConfig, Scope, Settings } from '../types';

type Registered = Check & { postType: string };

const lists = new WeakMap< Settings, Registered[] >();

// Flattens the three nested lists of the settings, by priority.
export function allChecks( settings: Settings ): Registered[] {
	let list = lists.get( settings );
	if ( list ) {
		return list;
	}
	const found: Registered[] = [];
	const add = (
		scope: Scope,
		postType: string,
		target: string,
		configs: Record< string, CheckConfig >
	) => {
		for ( const [ name, config ] of Object.entries( configs ) ) {
			found.push( {
				key: [ scope, postType, target, name ].join( ' ' ),
				scope,
				postType,
				target,
				name,
				config,
			} );
		}
	};
	Object.entries( settings.validationRules ).forEach( ( [ type, configs ] ) =>
		add( 'block', '', type, configs )
	);
	Object.entries( settings.metaValidationRules ).forEach(
		( [ type, keys ] ) =>
			Object.entries( keys ).forEach( ( [ key, configs ] ) =>
				add( 'meta', type, key, configs )
			)
	);
	Object.entries( settings.editorValidationRules ).forEach(
		( [ type, configs ] ) => add( 'editor', type, '', configs )
	);
	lists.set(
		settings,
		( list = found.sort(
			( a, b ) => a.config.priority - b.config.priority
		) )
	);
	return list;
}

export function checksFor( settings: Settings, type: string ): Check[] {
	return allChecks( settings ).filter( ( { scope, postType, config } ) => {
		if ( ! config.enabled ) {
			return false;
		}
		if ( scope === 'block' ) {
			return config.post_types?.includes( type ) ?? true;
		}
		return postType === '*'
			? settings.editorPostTypes.includes( type )
			: postType === type;
	} );
}
