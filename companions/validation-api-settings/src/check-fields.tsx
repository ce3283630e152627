import { Button } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { titleOf } from './groups';
import { isOverridden, labelsWithMixed, LevelCell } from './level-cell';
import { distinct, toElements } from './table';
import type { Start } from './check-actions';
import type { Item } from './groups';
import type { SetLevel } from './level-cell';
import type { Field } from './table';

function CheckCell( { item, start }: { item: Item; start: Start } ) {
	const title = <bdi>{ titleOf( item ) }</bdi>;
	return (
		<span className="validation-api-settings__check">
			<strong>
				{ item.own?.isEditable ? (
					<Button
						variant="link"
						onClick={ () => start( 'edit', item.members[ 0 ] ) }
					>
						{ title }
					</Button>
				) : (
					title
				) }
			</strong>{ ' ' }
			{ item.title && item.description !== `${ item.title }.` && (
				<bdi>{ item.description }</bdi>
			) }
			{ item.own?.problem && (
				<span className="validation-api-settings__problem">
					{ item.own.problem }
				</span>
			) }
		</span>
	);
}

export function checkFields(
	rows: Item[],
	setLevel: SetLevel,
	start: Start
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
				`${ item.title } ${ item.description }`.trim(),
			render: ( { item } ) => <CheckCell item={ item } start={ start } />,
		},
		{
			id: 'id',
			label: __( 'Id', 'validation-api-settings' ),
			enableGlobalSearch: true,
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
					<LevelCell
						item={ item }
						setLevel={ setLevel }
						start={ start }
					/>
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
