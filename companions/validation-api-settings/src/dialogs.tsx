import { Button, Modal } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { deleteCheck, saveRoleLevels } from './api';
import { RoleLevelsControl } from './form/role-levels';
import { titleOf } from './groups';
import { useAttempt } from './use-attempt';
import type { ReactNode } from 'react';
import type { Row } from './api';
import type { Close, Option } from './form/api';

interface Props {
	row: Row;
	onClose: Close;
}

function Dialog( {
	row,
	onClose,
	title,
	action,
	children,
}: Props & {
	title: string;
	action: {
		label: string;
		done: string;
		run: () => Promise< Row[] >;
		isDestructive?: boolean;
	};
	children: ReactNode;
} ) {
	const { attempt, isBusy, notice } = useAttempt();
	const confirm = () =>
		attempt(
			__( 'Nothing was changed.', 'validation-api-settings' ),
			async () => onClose( action.done, await action.run() )
		);
	return (
		<Modal
			title={ title }
			size="medium"
			className="validation-api-settings__dialog"
			shouldCloseOnClickOutside={ false }
			onRequestClose={ () => onClose() }
		>
			<p>
				<strong>
					<bdi>{ titleOf( row ) }</bdi>
				</strong>
			</p>
			{ children }
			{ notice }
			<div className="validation-api-settings__bar">
				<Button
					__next40pxDefaultSize
					variant="primary"
					isDestructive={ action.isDestructive }
					isBusy={ isBusy }
					disabled={ isBusy }
					accessibleWhenDisabled
					onClick={ confirm }
				>
					{ action.label }
				</Button>
				<Button
					__next40pxDefaultSize
					variant="tertiary"
					onClick={ () => onClose() }
				>
					{ __( 'Cancel', 'validation-api-settings' ) }
				</Button>
			</div>
		</Modal>
	);
}

export function RolesDialog( {
	roles,
	...props
}: Props & { roles: Option[] } ) {
	const { roleKey = '', roleLevels: saved } = props.row;
	const [ levels, setLevels ] = useState( saved );
	const changes = Object.keys( { ...saved, ...levels } )
		.filter( ( role ) => levels[ role ] !== saved[ role ] )
		.map( ( role ) => [ role, levels[ role ] ?? 'default' ] );
	return (
		<Dialog
			{ ...props }
			title={ __( 'Levels by role', 'validation-api-settings' ) }
			action={ {
				label: __( 'Save', 'validation-api-settings' ),
				done: __( 'Levels saved.', 'validation-api-settings' ),
				run: () =>
					saveRoleLevels( roleKey, Object.fromEntries( changes ) ),
			} }
		>
			<RoleLevelsControl
				roles={ roles }
				value={ levels }
				onChange={ setLevels }
			/>
		</Dialog>
	);
}

export function DeleteDialog( props: Props ) {
	const { own } = props.row;
	return (
		own && (
			<Dialog
				{ ...props }
				title={ __( 'Delete this check?', 'validation-api-settings' ) }
				action={ {
					label: __( 'Delete', 'validation-api-settings' ),
					done: __( 'Check deleted.', 'validation-api-settings' ),
					run: () => deleteCheck( own ),
					isDestructive: true,
				} }
			>
				<p>
					{ __(
						'This cannot be undone. To keep the check for later, turn it off instead.',
						'validation-api-settings'
					) }
				</p>
			</Dialog>
		)
	);
}
