import { downloadBlob } from '@wordpress/blob';
import { Button, FormFileUpload } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { exportLevels, importLevels } from './api';
import type { Row } from './api';
import type { Attempt } from './use-attempt';

interface Props {
	isDisabled: boolean;
	attempt: Attempt;
	onImport: ( rows: Row[] ) => void;
}

export function TransferButtons( { isDisabled, attempt, onImport }: Props ) {
	const download = () =>
		attempt(
			__( 'The export failed.', 'validation-api-settings' ),
			async () =>
				downloadBlob(
					'validation-settings.json',
					`${ JSON.stringify( await exportLevels(), null, '\t' ) }\n`,
					'application/json'
				)
		);

	const upload = ( input: HTMLInputElement ) =>
		attempt(
			__( 'Nothing was imported.', 'validation-api-settings' ),
			async () => {
				const file = input.files?.[ 0 ];
				if ( ! file ) {
					return undefined;
				}
				try {
					onImport( await importLevels( file ) );
				} finally {
					input.value = '';
				}
				return __(
					'The file was imported.',
					'validation-api-settings'
				);
			}
		);

	const shared = {
		__next40pxDefaultSize: true,
		variant: 'secondary',
		disabled: isDisabled,
		accessibleWhenDisabled: true,
	} as const;

	return (
		<>
			<Button { ...shared } onClick={ download }>
				{ __( 'Export', 'validation-api-settings' ) }
			</Button>
			<FormFileUpload
				accept=".json,application/json"
				onChange={ ( event ) => upload( event.currentTarget ) }
				render={ ( { openFileDialog } ) => (
					<Button { ...shared } onClick={ openFileDialog }>
						{ __( 'Import', 'validation-api-settings' ) }
					</Button>
				) }
			/>
		</>
	);
}
