import { Button, CheckboxControl, Spinner } from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { fetchPolicy, savePolicy } from './api';
import { useAttempt, useUnloadWarning } from './use-attempt';
import type { Policy, PolicyChanges } from './api';

// `version` changes when something else has written the policy.
export function PolicyTab( { version }: { version: number } ) {
	const [ policy, setPolicy ] = useState< Policy >();
	const [ changes, setChanges ] = useState< PolicyChanges >( {} );
	const { attempt, isBusy, notice } = useAttempt();
	const isDirty = Object.keys( changes ).length > 0;
	useUnloadWarning( isDirty );

	useEffect( () => {
		attempt(
			__( 'The policy could not be loaded.', 'validation-api-settings' ),
			async () => setPolicy( await fetchPolicy() )
		);
	}, [ attempt, version ] );

	if ( ! policy ) {
		return notice || <Spinner />;
	}

	const save = () =>
		attempt(
			__(
				'Your changes were not saved. They are still here.',
				'validation-api-settings'
			),
			async () => {
				setPolicy( await savePolicy( changes ) );
				// What was changed during the request is still unsaved.
				setChanges( ( now ) => ( now === changes ? {} : now ) );
				return __( 'Policy saved.', 'validation-api-settings' );
			}
		);
	const flag = (
		name: 'inherited' | 'direct',
		label: string,
		help: string
	) => (
		<CheckboxControl
			__nextHasNoMarginBottom
			label={ label }
			help={ help }
			checked={ changes[ name ] ?? policy[ name ] }
			onChange={ ( value ) =>
				setChanges( { ...changes, [ name ]: value } )
			}
		/>
	);

	return (
		<div className="validation-api-settings__policy">
			<p>
				{ __(
					'An error always stops a post from being published, scheduled or made private. It never stops a draft from being saved.',
					'validation-api-settings'
				) }
			</p>
			<fieldset className="validation-api-settings__card">
				<legend>
					{ __(
						'Errors also stop these statuses',
						'validation-api-settings'
					) }
				</legend>
				{ policy.statuses.map( ( { value, label, isGated } ) => (
					<CheckboxControl
						__nextHasNoMarginBottom
						key={ value }
						label={
							value === 'pending'
								? __(
										'Pending (Submit for Review)',
										'validation-api-settings'
									)
								: label
						}
						checked={ changes.statuses?.[ value ] ?? isGated }
						onChange={ ( isChecked ) =>
							setChanges( {
								...changes,
								statuses: {
									...changes.statuses,
									[ value ]: isChecked,
								},
							} )
						}
					/>
				) ) }
			</fieldset>
			<fieldset className="validation-api-settings__card">
				<legend>
					{ __(
						'Errors also stop these saves',
						'validation-api-settings'
					) }
				</legend>
				{ flag(
					'inherited',
					__(
						'Updates of a post that already has the error',
						'validation-api-settings'
					),
					__(
						'Nobody can then change a live post, not even a typo, without mending all of its errors.',
						'validation-api-settings'
					)
				) }
				{ flag(
					'direct',
					__(
						'Saves that other plugins make for a user',
						'validation-api-settings'
					),
					__(
						'This is how page builders and front-end forms save. Importers, cron and WP-CLI are never stopped.',
						'validation-api-settings'
					)
				) }
			</fieldset>
			{ notice }
			<p>
				<Button
					__next40pxDefaultSize
					variant="primary"
					isBusy={ isBusy }
					disabled={ isBusy || ! isDirty }
					accessibleWhenDisabled
					onClick={ save }
				>
					{ __( 'Save policy', 'validation-api-settings' ) }
				</Button>
			</p>
		</div>
	);
}
