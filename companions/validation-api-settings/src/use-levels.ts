import { useCallback, useMemo, useState } from '@wordpress/element';
import { saveLevels } from './api';
import { toItems } from './groups';
import type { Level, Row } from './api';
import type { SetLevel } from './level-cell';

export const savedLevel = ( row: Row ) => row.override ?? row.defaultLevel;

// The rows, with the levels that were chosen and are not saved yet.
export function useLevels( rows: Row[] | undefined ) {
	const [ edits, setEdits ] = useState< Record< string, Level > >( {} );

	const setLevel: SetLevel = useCallback(
		( chosen, level ) =>
			setEdits( ( earlier ) => {
				const next = { ...earlier };
				for ( const row of chosen.filter(
					( { isLocked } ) => ! isLocked
				) ) {
					next[ row.key ] = level ?? row.defaultLevel;
					if ( next[ row.key ] === savedLevel( row ) ) {
						delete next[ row.key ];
					}
				}
				return next;
			} ),
		[]
	);
	const members = useMemo(
		() =>
			( rows ?? [] ).map( ( row ) => ( {
				...row,
				level: edits[ row.key ] ?? savedLevel( row ),
			} ) ),
		[ rows, edits ]
	);
	const items = useMemo( () => toItems( members ), [ members ] );
	const changed = members.filter(
		( item ) => item.level !== savedLevel( item )
	);

	async function save() {
		const saved = await saveLevels(
			Object.fromEntries(
				changed.map( ( { key, level } ) => [ key, level ] )
			)
		);
		// What was changed during the request is still unsaved.
		setEdits( ( now ) =>
			Object.fromEntries(
				Object.entries( now ).filter(
					( [ key, level ] ) => edits[ key ] !== level
				)
			)
		);
		return saved;
	}

	return { items, unsaved: changed.length, setLevel, save };
}
