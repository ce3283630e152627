import { memoize } from './collections';
import type { Check, CheckConfig, Issue, Settings } from '../types';

const { entries } = Object;

const describe = (
	configs: Record< string, CheckConfig >,
	...address: string[]
) =>
	entries( configs ).map( ( [ name, config ] ) => ( {
		key: [ ...address, name ].join( ' ' ),
		name,
		config,
	} ) );

// Flattens the three nested lists of the settings, by priority.
export const allChecks = memoize( ( settings: Settings ) => {
	const checks: Check[] = [];
	for ( const [ blockType, configs ] of entries(
		settings.validationRules
	) ) {
		for ( const check of describe( configs, 'block', blockType ) ) {
			checks.push( { ...check, scope: 'block', blockType } );
		}
	}
	for ( const [ type, keys ] of entries( settings.metaValidationRules ) ) {
		for ( const [ metaKey, configs ] of entries( keys ) ) {
			for ( const check of describe( configs, 'meta', type, metaKey ) ) {
				checks.push( { ...check, scope: 'meta', metaKey } );
			}
		}
	}
	for ( const [ type, configs ] of entries(
		settings.editorValidationRules
	) ) {
		for ( const check of describe( configs, 'editor', type ) ) {
			checks.push( { ...check, scope: 'editor' } );
		}
	}
	return checks.sort( ( a, b ) => a.config.priority - b.config.priority );
} );

// Tells a check from all others of a post type, as far as its issues can: one id may serve several scopes and keys.
export const nameOf = ( {
	scope,
	id,
	metaKey = '',
}: Pick< Issue, 'scope' | 'id' | 'metaKey' > ) =>
	`${ scope } ${ id } ${ metaKey }`;

export const nameOfCheck = memoize( ( check: Check ) =>
	nameOf( { ...check, id: check.config.id } )
);

// The meta keys that a check names, as its own or in a condition.
export const metaKeysOf = ( check: Check ) =>
	check.scope === 'meta'
		? [
				check.metaKey,
				...Object.keys( {
					...check.config.when,
					...check.config.unless,
				} ),
			]
		: [];

export const appliesToBlock = (
	{ blockType, config }: Check & { scope: 'block' },
	name: string
) =>
	blockType === name ||
	( blockType === '*' && ! config.except?.includes( name ) );

export const checksFor = ( settings: Settings, type: string ): Check[] =>
	allChecks( settings ).filter(
		( { config } ) => config.enabled && config.appliesTo?.includes( type )
	);
