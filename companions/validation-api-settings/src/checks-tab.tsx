import { Button, Spinner } from '@wordpress/components';
import { useEffect, useMemo, useRef, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { fetchRows } from './api';
import { checkActions } from './check-actions';
import { checkFields } from './check-fields';
import { DeleteDialog, RolesDialog } from './dialogs';
import { fetchCheck, fetchSchema } from './form/api';
import { CheckEditor } from './form/check-editor';
import { toItems } from './groups';
import { Table } from './table';
import { TransferButtons } from './transfer-buttons';
import { useAttempt, useUnloadWarning } from './use-attempt';
import { savedLevel, useLevels } from './use-levels';
import type { Row } from './api';
import type { Job } from './check-actions';
import type { Draft, Schema } from './form/api';

/** What is open over the table, or in its place. */
interface Open {
	job: Job;
	row?: Row;
	schema: Schema;
	draft?: Draft;
}

async function load( job: Job, row?: Row ): Promise< Open > {
	const [ schema, draft ] = await Promise.all( [
		fetchSchema(),
		row?.own && job !== 'delete' ? fetchCheck( row.own.id ) : undefined,
	] );
	if ( job !== 'copy' || ! draft || ! row ) {
		return { job, row, schema, draft };
	}
	const title =
		draft.check.title &&
		/* translators: %s: A check's title. */
		sprintf( __( '%s (copy)', 'validation-api-settings' ), row.title );
	return {
		job,
		schema,
		draft: { ...draft, id: undefined, check: { ...draft.check, title } },
	};
}

export function ChecksTab( { onImport }: { onImport: () => void } ) {
	const [ rows, setRows ] = useState< Row[] >();
	const [ open, setOpen ] = useState< Open >();
	const { attempt, isBusy, notice } = useAttempt();
	const { items, unsaved, setLevel, save } = useLevels( rows );
	const addButton = useRef< HTMLButtonElement >( null );
	useUnloadWarning( unsaved > 0 );

	useEffect( () => {
		attempt(
			__( 'The checks could not be loaded.', 'validation-api-settings' ),
			async () => setRows( await fetchRows() )
		);
	}, [ attempt ] );

	const start = useMemo(
		() => ( job: Job, row?: Row ) =>
			attempt(
				__(
					'The form could not be opened.',
					'validation-api-settings'
				),
				async () => setOpen( await load( job, row ) )
			),
		[ attempt ]
	);
	// New fields would draw every cell anew, and take the focus from its control.
	const fields = useMemo(
		() =>
			checkFields(
				toItems(
					( rows ?? [] ).map( ( row ) => ( {
						...row,
						level: savedLevel( row ),
					} ) )
				),
				setLevel,
				start
			),
		[ rows, setLevel, start ]
	);
	const actions = useMemo(
		() => checkActions( setLevel, start ),
		[ setLevel, start ]
	);

	// Without new rows they are fetched, since a refusal may have shown that ours are old.
	function close( text?: string, newRows?: Row[] ) {
		setOpen( undefined );
		attempt(
			__( 'The checks could not be loaded.', 'validation-api-settings' ),
			async () => {
				setRows( newRows ?? ( await fetchRows() ) );
				return text;
			}
		);
		if ( open?.job !== 'roles' ) {
			window.setTimeout( () => addButton.current?.focus() );
		}
	}

	const isEditing = open && open.job !== 'roles' && open.job !== 'delete';
	return (
		<>
			{ isEditing && <CheckEditor { ...open } onClose={ close } /> }
			{ open?.row && open.job === 'roles' && (
				<RolesDialog
					row={ open.row }
					roles={ open.schema.choices.roles }
					onClose={ close }
				/>
			) }
			{ open?.row && open.job === 'delete' && (
				<DeleteDialog row={ open.row } onClose={ close } />
			) }
			<div hidden={ isEditing }>
				<p>
					{ __(
						'Errors stop publishing. Warnings and suggestions are shown, and stop nothing. An import replaces the levels and the policy with those of the file, and adds its checks.',
						'validation-api-settings'
					) }
				</p>
				<div className="validation-api-settings__bar">
					<Button
						__next40pxDefaultSize
						ref={ addButton }
						variant={ unsaved ? 'secondary' : 'primary' }
						onClick={ () => start( 'add' ) }
					>
						{ __( 'Add check', 'validation-api-settings' ) }
					</Button>
					<Button
						__next40pxDefaultSize
						variant={ unsaved ? 'primary' : 'secondary' }
						isBusy={ isBusy && unsaved > 0 }
						disabled={ isBusy || ! unsaved }
						accessibleWhenDisabled
						onClick={ () =>
							attempt(
								__(
									'Your changes were not saved. They are still here.',
									'validation-api-settings'
								),
								async () => {
									setRows( await save() );
									return __(
										'Levels saved.',
										'validation-api-settings'
									);
								}
							)
						}
					>
						{ __( 'Save changes', 'validation-api-settings' ) }
					</Button>
					<span role="status">
						{ unsaved > 0 &&
							sprintf(
								/* translators: %d: A number of checks. */
								_n(
									'%d unsaved change',
									'%d unsaved changes',
									unsaved,
									'validation-api-settings'
								),
								unsaved
							) }
					</span>
					<TransferButtons
						// Both work on what is saved, so unsaved changes would be left out or lost.
						isDisabled={ isBusy || unsaved > 0 }
						attempt={ attempt }
						onImport={ ( imported ) => {
							setRows( imported );
							onImport();
						} }
					/>
				</div>
				{ notice }
				{ ! rows && ! notice && (
					<p className="validation-api-settings__card" role="status">
						<span>
							<Spinner />
							{ __(
								'Loading the checks…',
								'validation-api-settings'
							) }
						</span>
					</p>
				) }
				{ rows?.length === 0 && (
					<div className="validation-api-settings__card">
						<h2>
							{ __(
								'This site has no checks yet',
								'validation-api-settings'
							) }
						</h2>
						<p>
							{ __(
								'Click "Add check" to make one of your own, or activate the plugin Validation API Checks to get checks for accessibility.',
								'validation-api-settings'
							) }
						</p>
					</div>
				) }
				{ items.length > 0 && (
					<Table
						items={ items }
						fields={ fields }
						shown={ [ 'target', 'level', 'plugin', 'isEnforced' ] }
						actions={ actions }
						getItemId={ ( item ) => item.key }
						searchLabel={ __(
							'Search checks',
							'validation-api-settings'
						) }
					/>
				) }
			</div>
		</>
	);
}
