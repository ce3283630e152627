import { downloadBlob } from '@wordpress/blob';
import { Button, FormFileUpload, Notice } from '@wordpress/components';
import { useCallback, useEffect, useMemo, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import {
	causeOf,
	exportLevels,
	fetchRows,
	importLevels,
	saveLevels,
} from './api';
import { checkActions, checkFields } from './check-fields';
import { toItems } from './groups';
import { Table } from './table';
import type { Level, Row } from './api';
import type { SetLevel } from './level-cell';

const savedLevel = ( row: Row ) => row.override ?? row.defaultLevel;

function useUnloadWarning( isDirty: boolean ) {
	useEffect( () => {
		const warn = ( event: Event ) => isDirty && event.preventDefault();
		window.addEventListener( 'beforeunload', warn );
		return () => window.removeEventListener( 'beforeunload', warn );
	}, [ isDirty ] );
}

export function ChecksTab() {
	const [ rows, setRows ] = useState< Row[] >();
	const [ edits, setEdits ] = useState< Record< string, Level > >( {} );
	const [ isBusy, setIsBusy ] = useState( false );
	const [ notice, setNotice ] = useState< {
		status: 'success' | 'error';
		text: string;
	} >();

	// `task` gives the text to show when it has succeeded.
	const attempt = useCallback(
		async ( failure: string, task: () => Promise< string | void > ) => {
			setIsBusy( true );
			setNotice( undefined );
			try {
				const text = await task();
				setNotice( text ? { status: 'success', text } : undefined );
			} catch ( error ) {
				setNotice( {
					status: 'error',
					text: `${ failure } ${ causeOf( error ) }`,
				} );
			}
			setIsBusy( false );
		},
		[]
	);

	useEffect( () => {
		attempt(
			__( 'The checks could not be loaded.', 'validation-api-settings' ),
			async () => setRows( await fetchRows() )
		);
	}, [ attempt ] );

	const setLevel: SetLevel = useCallback(
		( chosen, level ) =>
			setEdits( ( earlier ) => ( {
				...earlier,
				...Object.fromEntries(
					chosen
						.filter( ( item ) => ! item.isLocked )
						.map( ( item ) => [
							item.key,
							level ?? item.defaultLevel,
						] )
				),
			} ) ),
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
				setLevel
			),
		[ rows, setLevel ]
	);
	const actions = useMemo( () => checkActions( setLevel ), [ setLevel ] );
	const changed = members.filter(
		( item ) => item.level !== savedLevel( item )
	);
	useUnloadWarning( changed.length > 0 );

	const save = () =>
		attempt(
			__(
				'Your changes were not saved. They are still here.',
				'validation-api-settings'
			),
			async () => {
				setRows(
					await saveLevels(
						Object.fromEntries(
							changed.map( ( { key, level } ) => [ key, level ] )
						)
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
				return __( 'Levels saved.', 'validation-api-settings' );
			}
		);

	const download = () =>
		attempt(
			__( 'The export failed.', 'validation-api-settings' ),
			async () =>
				downloadBlob(
					'validation-levels.json',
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
					setRows( await importLevels( file ) );
				} finally {
					input.value = '';
				}
				return __( 'Levels imported.', 'validation-api-settings' );
			}
		);

	// Both work on what is saved, so unsaved changes would be left out or lost.
	const transfer = {
		__next40pxDefaultSize: true,
		variant: 'secondary',
		disabled: isBusy || changed.length > 0,
		accessibleWhenDisabled: true,
	} as const;

	return (
		<>
			<p>
				{ __(
					'Errors stop publishing. Warnings are shown, and stop nothing. An import replaces all levels with those of the file.',
					'validation-api-settings'
				) }
			</p>
			<div className="validation-api-settings__bar">
				<Button
					__next40pxDefaultSize
					variant="primary"
					isBusy={ isBusy }
					disabled={ isBusy || ! changed.length }
					accessibleWhenDisabled
					onClick={ save }
				>
					{ __( 'Save changes', 'validation-api-settings' ) }
				</Button>
				<span role="status">
					{ changed.length > 0 &&
						sprintf(
							/* translators: %d: A number of checks. */
							_n(
								'%d unsaved change',
								'%d unsaved changes',
								changed.length,
								'validation-api-settings'
							),
							changed.length
						) }
				</span>
				<Button { ...transfer } onClick={ download }>
					{ __( 'Export', 'validation-api-settings' ) }
				</Button>
				<FormFileUpload
					accept=".json,application/json"
					onChange={ ( event ) => upload( event.currentTarget ) }
					render={ ( { openFileDialog } ) => (
						<Button { ...transfer } onClick={ openFileDialog }>
							{ __( 'Import', 'validation-api-settings' ) }
						</Button>
					) }
				/>
			</div>
			{ notice && (
				<Notice
					status={ notice.status }
					onRemove={ () => setNotice( undefined ) }
				>
					{ notice.text }
				</Notice>
			) }
			<Table
				items={ items }
				fields={ fields }
				shown={ [
					'target',
					'level',
					'defaultLevel',
					'scope',
					'plugin',
					'isEnforced',
				] }
				actions={ actions }
				getItemId={ ( item ) => item.key }
				searchLabel={ __( 'Search checks', 'validation-api-settings' ) }
				isLoading={ ! rows && isBusy }
			/>
		</>
	);
}
