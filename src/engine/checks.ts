import type { Check, CheckConfig, Scope, Settings } from '../types';

const lists = new WeakMap< Settings, Check[] >();

// Flattens the three nested lists of the settings, by priority.
export function allChecks( settings: Settings ): Check[] {
	let list = lists.get( settings );
	if ( list ) {
		return list;
	}
	const found: Check[] = [];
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

export const checksFor = ( settings: Settings, type: string ): Check[] =>
	allChecks( settings ).filter(
		( { config } ) => config.enabled && config.appliesTo?.includes( type )
	);
