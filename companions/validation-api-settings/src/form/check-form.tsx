import { Button } from '@wordpress/components';
import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { useAttempt, useUnloadWarning } from '../use-attempt';
import { errorsOf, isConflict, saveCheck } from './api';
import { Preview, usePreview } from './preview';
import { Sentences } from './sentences';
import type { Close, Draft, Errors, Schema, Values } from './api';

interface Props {
	schema: Schema;
	draft: Draft;
	onSaved: Close;
	onCancel: () => void;
}

export function CheckForm( { schema, draft, onSaved, onCancel }: Props ) {
	const sections = [
		schema.kinds[ String( draft.check.kind ) ],
		...schema.shared,
	];
	const fields = sections.flatMap( ( section ) =>
		Object.entries( section.fields )
	);
	const [ initial ] = useState< Values >( () => ( {
		...Object.fromEntries(
			fields.map( ( [ name, field ] ) => [ name, field.default ] )
		),
		...draft.check,
	} ) );
	const [ values, setValues ] = useState( initial );
	const [ termNames ] = useState(
		() => new Map( Object.entries( draft.termNames ?? {} ) )
	);
	/** What the server said at the last try to save, and what controls can't turn into a value. */
	const [ refused, setRefused ] = useState< Errors >( draft.errors ?? {} );
	const [ unreadable, setUnreadable ] = useState< Errors >( {} );
	const [ hasConflict, setHasConflict ] = useState( false );
	const { attempt, isBusy, notice } = useAttempt();
	const preview = usePreview( draft, values );
	const form = useRef< HTMLFormElement >( null );

	const isDirty = values !== initial;
	useUnloadWarning( isDirty );
	useEffect( () => {
		form.current
			?.querySelector< HTMLElement >( '[aria-invalid="true"]' )
			?.focus();
	}, [ refused ] );

	// A field that hasn't been touched is not wrong yet, only empty.
	const live = Object.entries( preview.errors ).filter(
		( [ name ] ) => values[ name ] !== initial[ name ] || refused[ name ]
	);
	const errors = { ...Object.fromEntries( live ), ...unreadable };

	function change( name: string, value: unknown, error?: string ) {
		// The terms of one taxonomy are none of another's.
		const emptied = fields
			.filter(
				( [ , field ] ) => field.type === 'terms' && field.of === name
			)
			.map( ( [ dependent ] ) => [ dependent, [] ] );
		setValues( ( now ) => ( {
			...now,
			...Object.fromEntries( emptied ),
			[ name ]: value,
		} ) );
		setUnreadable(
			error ? { [ name ]: error } : ( { [ name ]: _, ...rest } ) => rest
		);
	}

	const save = ( into: Omit< Draft, 'check' > ) =>
		attempt(
			__(
				'The check was not saved. What you typed is still here.',
				'validation-api-settings'
			),
			async () => {
				const [ message ] = Object.values( unreadable );
				try {
					if ( message ) {
						throw { message, data: { fields: unreadable } };
					}
					const { rows } = await saveCheck( {
						...into,
						check: values,
					} );
					onSaved(
						__( 'Check saved.', 'validation-api-settings' ),
						rows
					);
				} catch ( error ) {
					preview.refuse( errorsOf( error ) );
					setRefused( errorsOf( error ) ?? {} );
					setHasConflict( ( had ) => had || isConflict( error ) );
					throw error;
				}
			}
		);

	const button = {
		__next40pxDefaultSize: true,
		disabled: isBusy,
		accessibleWhenDisabled: true,
	};
	return (
		<form
			ref={ form }
			className="validation-api-settings__form"
			noValidate
			onSubmit={ ( event ) => {
				event.preventDefault();
				if ( ! isBusy ) {
					save( draft );
				}
			} }
		>
			<div>
				{ sections.map( ( section ) => (
					<Sentences
						key={ section.label }
						section={ section }
						form={ {
							values,
							errors,
							change,
							termNames,
							choices: schema.choices,
							placeholders: {
								title: preview.last?.title,
								message: preview.last?.message,
							},
						} }
					/>
				) ) }
			</div>
			<div className="validation-api-settings__aside">
				<Preview { ...preview } />
				{ notice }
				<div className="validation-api-settings__bar">
					<Button
						{ ...button }
						variant="primary"
						type="submit"
						isBusy={ isBusy }
					>
						{ __( 'Save check', 'validation-api-settings' ) }
					</Button>
					{ hasConflict && (
						<Button
							{ ...button }
							variant="secondary"
							onClick={ () => save( {} ) }
						>
							{ __(
								'Save as a new check',
								'validation-api-settings'
							) }
						</Button>
					) }
					<Button
						{ ...button }
						variant="tertiary"
						onClick={ () =>
							( ! isDirty ||
								// eslint-disable-next-line no-alert -- The browser asks the same when the page is left.
								window.confirm(
									__(
										'Discard what you have typed?',
										'validation-api-settings'
									)
								) ) &&
							onCancel()
						}
					>
						{ __( 'Cancel', 'validation-api-settings' ) }
					</Button>
				</div>
			</div>
		</form>
	);
}
