import { __, sprintf } from '@wordpress/i18n';
import { levelLabels } from './api';
import { distinct, toElements } from './table';
import type { Level, Row } from './api';
import type { Action, Field } from './table';

/** A check with its level as the administrator has it now, saved or not. */
export type Item = Row & { level: Level };

export type SetLevel = ( items: Item[], level?: Level ) => void;

const isOverridden = ( item: Item ) => item.level !== item.defaultLevel;

function LevelCell( { item, setLevel }: { item: Item; setLevel: SetLevel } ) {
	const labels = levelLabels();
	if ( item.isLocked ) {
		return (
			<span>
				{ sprintf(
					/* translators: %s: Error, Warning or Off. */
					__( '%s (set by its plugin)', 'validation-api-settings' ),
					labels[ item.level ]
				) }
			</span>
		);
	}
	return (
		<span className="validation-api-settings__level">
			<select
				aria-label={ sprintf(
					/* translators: 1: A check's id. 2: What it checks, such as "Image". */
					__( 'Level of %1$s on %2$s', 'validation-api-settings' ),
					item.id,
					item.target
				) }
				value={ item.level }
				onChange={ ( event ) =>
					setLevel( [ item ], event.target.value as Level )
				}
			>
				{ toElements( labels ).map( ( { value, label } ) => (
					<option key={ value } value={ value }>
						{ label }
					</option>
				) ) }
			</select>
			{ isOverridden( item ) && (
				<strong className="validation-api-settings__overridden">
					{ __( 'Overridden', 'validation-api-settings' ) }
				</strong>
			) }
		</span>
	);
}

export function checkFields(
	rows: Row[],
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
			toElements( levelLabels() )
		),
		choice(
			'level',
			__( 'Level', 'validation-api-settings' ),
			toElements( levelLabels() ),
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
		callback: ( items ) => setLevel( items, level ),
	} );
	return [
		action( __( 'Set to Error', 'validation-api-settings' ), 'error' ),
		action( __( 'Set to Warning', 'validation-api-settings' ), 'warning' ),
		action( __( 'Turn off', 'validation-api-settings' ), 'none' ),
		action( __( 'Reset to default', 'validation-api-settings' ) ),
	];
}
