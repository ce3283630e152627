import { __ } from '@wordpress/i18n';
import type { Level, Row } from './api';

/** One registration, with its level as the administrator has it now, saved or not. */
export type Member = Row & { level: Level };

/** One check, which may be registered for several block types or post types. */
export type Item = Omit< Member, 'level' | 'defaultLevel' > & {
	members: Member[];
	level: Level | 'mixed';
	defaultLevel: Level | 'mixed';
};

// Not every plugin gives its checks a title.
export const titleOf = ( row: Pick< Row, 'title' | 'description' > ) =>
	row.title || row.description;

const common = ( levels: Level[] ) =>
	new Set( levels ).size > 1 ? 'mixed' : levels[ 0 ];

// One id may serve several meta keys, and those are different checks.
function identify( { scope, id, key, isLocked }: Member ) {
	const address: string[] = JSON.parse( key );
	return [ scope, id, scope === 'meta' && address[ 2 ], isLocked ].join(
		' '
	);
}

export function toItems( all: Member[] ): Item[] {
	const groups = new Map< string, Member[] >();
	for ( const member of all ) {
		const name = identify( member );
		groups.set( name, [ ...( groups.get( name ) ?? [] ), member ] );
	}
	return Array.from( groups.values(), ( own ) => {
		const isWildcard = ( { key, scope }: Member ) =>
			scope === 'block' && JSON.parse( key )[ 1 ] === '*';
		const wildcard = own.find( isWildcard );
		const members = own.map( ( member ) =>
			member === wildcard && own.length > 1
				? {
						...member,
						target: __( 'Other blocks', 'validation-api-settings' ),
					}
				: member
		);
		return {
			...own[ 0 ],
			members,
			target:
				wildcard?.target ??
				own.map( ( { target } ) => target ).join( ', ' ),
			level: common( own.map( ( { level } ) => level ) ),
			defaultLevel: common(
				own.map( ( { defaultLevel } ) => defaultLevel )
			),
			isEnforced: own.every( ( { isEnforced } ) => isEnforced ),
		};
	} );
}
