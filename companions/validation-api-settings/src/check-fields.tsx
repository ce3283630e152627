import { __ } from '@wordpress/i18n';
import { isOverridden, labelsWithMixed, LevelCell } from './level-cell';
import { distinct, toElements } from './table';
import type { Level } from './api';
import type { Item } from './groups';
import type { SetLevel } from './level-cell';
import type { Action, Field } from './table';

export function checkFields(
	rows: Item[],
	setLevel: SetLevel
): Array< Field< Item > > {
	const choice = (
		id: string,
		label: string,
		elements: Field< Item >[ 'elements' ],
		more?: Partial< Field< Item > >
	): Field< Item > => ( {
		id,
		label,
		elements,
		type: 'text',
		filterBy: { operators: [ 'isAny' ] },
		...more,
	} );
	const yesOrNo = (
		id: string,
		label: string,
		test: ( item: Item ) => boolean
	) =>
		choice(
			id,
			label,
			toElements( {
				yes: __( 'Yes', 'validation-api-settings' ),
				no: __( 'No', 'validation-api-settings' ),
			} ),
			{
				getValue: ( { item } ) => ( test( item ) ? 'yes' : 'no' ),
			}
		);
	const scopes = {
		block: __( 'Block', 'validation-api-settings' ),
		meta: __( 'Meta', 'validation-api-settings' ),
		editor: __( 'Document', 'validation-api-settings' ),
	};

	return [
		{
			id: 'description',
			label: __( 'Check', 'validation-api-settings' ),
			enableGlobalSearch: true,
			enableHiding: false,
			getValue: ( { item } ) =>
				`${ item.title } ${ item.description } ${ item.id }`.trim(),
			render: ( { item } ) => (
				<span className="validation-api-settings__check">
					{ item.title && (
						<strong>
							<bdi>{ item.title }</bdi>{ ' ' }
						</strong>
					) }
					<bdi>{ item.description }</bdi> <small>{ item.id }</small>
				</span>
			),
		},
		choice(
			'target',
			__( 'Target', 'validation-api-settings' ),
			distinct( rows.map( ( row ) => row.target ) ),
			{ enableGlobalSearch: true }
		),
		choice(
			'scope',
			__( 'Scope', 'validation-api-settings' ),
			toElements( scopes )
		),
		choice(
			'plugin',
			__( 'Plugin', 'validation-api-settings' ),
			distinct( rows.map( ( row ) => row.plugin ) ),
			{ enableGlobalSearch: true }
		),
		choice(
			'defaultLevel',
			__( 'Default', 'validation-api-settings' ),
			toElements( labelsWithMixed() )
		),
		choice(
			'level',
			__( 'Level', 'validation-api-settings' ),
			toElements( labelsWithMixed() ),
			{
				render: ( { item } ) => (
					<LevelCell item={ item } setLevel={ setLevel } />
				),
			}
		),
		yesOrNo(
			'isEnforced',
			__( 'Server enforces', 'validation-api-settings' ),
			( item ) => item.isEnforced
		),
		yesOrNo(
			'isOverridden',
			__( 'Overridden', 'validation-api-settings' ),
			isOverridden
		),
	];
}

export function checkActions( setLevel: SetLevel ): Array< Action< Item > > {
	const action = ( label: string, level?: Level ): Action< Item > => ( {
		id: level ?? 'reset',
		label,
		supportsBulk: true,
		isEligible: ( item ) => ! item.isLocked,
		callback: ( items ) =>
			setLevel(
				items.flatMap( ( { members } ) => members ),
				level
			),
	} );
	return [
		action( __( 'Set to Error', 'validation-api-settings' ), 'error' ),
		action( __( 'Set to Warning', 'validation-api-settings' ), 'warning' ),
		action( __( 'Set to Suggestion', 'validation-api-settings' ), 'info' ),
		action( __( 'Turn off', 'validation-api-settings' ), 'none' ),
		action( __( 'Reset to default', 'validation-api-settings' ) ),
	];
}
