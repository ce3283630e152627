import { DataViews, filterSortAndPaginate } from '@wordpress/dataviews';
import { useMemo, useState } from '@wordpress/element';
import type { Action, Field, View } from '@wordpress/dataviews';
import type { ComponentType } from 'react';

export type { Action, Field };

export const toElements = ( labels: Record< string, string > ) =>
	Object.entries( labels ).map( ( [ value, label ] ) => ( {
		value,
		label,
	} ) );

export const distinct = ( values: string[] ) =>
	[ ...new Set( values ) ]
		.sort()
		.map( ( value ) => ( { value, label: value } ) );

// DataViews' own props are a conditional type, which can't be checked against an open generic.
const Views = DataViews as unknown as ComponentType<
	Record< string, unknown >
>;

interface Props< T > {
	items: T[];
	/** The first is the title. */
	fields: Array< Field< T > >;
	shown: string[];
	getItemId: ( item: T ) => string;
	searchLabel: string;
	actions?: Array< Action< T > >;
}

// A table that sorts, searches, filters and pages in the browser.
export function Table< T >( { items, fields, shown, ...rest }: Props< T > ) {
	const [ view, setView ] = useState< View >( {
		type: 'table',
		page: 1,
		perPage: 50,
		titleField: fields[ 0 ].id,
		fields: shown,
	} );
	const { data, paginationInfo } = useMemo(
		() => filterSortAndPaginate( items, view, fields ),
		[ items, view, fields ]
	);
	return (
		<div className="validation-api-settings__table">
			<Views
				{ ...rest }
				data={ data }
				fields={ fields }
				view={ view }
				onChangeView={ setView }
				paginationInfo={ paginationInfo }
				defaultLayouts={ { table: {} } }
			/>
		</div>
	);
}
