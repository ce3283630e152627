import apiFetch from '@wordpress/api-fetch';
import { __ } from '@wordpress/i18n';

export const BASE = '/validation-api-settings/v1';

export type Level = 'error' | 'warning' | 'info' | 'none';

export interface Row {
	key: string;
	id: string;
	title: string;
	description: string;
	scope: 'block' | 'meta' | 'editor';
	target: string;
	plugin: string;
	defaultLevel: Level;
	override: Level | null;
	isLocked: boolean;
	isEnforced: boolean;
	roleLevels: RoleLevels;
	/** For a check from code: what its levels by role are stored under. */
	roleKey?: string;
	/** For a check that an administrator added. */
	own?: {
		id: string;
		revision: string;
		isEditable: boolean;
		problem: string | null;
	};
}

export type RoleLevels = Record< string, Level >;

export interface Policy {
	statuses: Array< { value: string; label: string; isGated: boolean } >;
	inherited: boolean;
	direct: boolean;
}

export interface PolicyChanges {
	statuses?: Record< string, boolean >;
	inherited?: boolean;
	direct?: boolean;
}

export const fetchRows = () =>
	apiFetch< Row[] >( { path: `${ BASE }/checks` } );

export const post = < T >( path: string, data: object, signal?: AbortSignal ) =>
	apiFetch< T >( { path: BASE + path, method: 'POST', data, signal } );

export const saveLevels = ( levels: Record< string, Level > ) =>
	post< Row[] >( '/checks', { levels } );

export const saveRoleLevels = (
	check: string,
	levels: Record< string, Level | 'default' >
) => post< Row[] >( '/roles', { check, levels } );

export const deleteCheck = ( { id, revision }: NonNullable< Row[ 'own' ] > ) =>
	apiFetch< Row[] >( {
		path: `${ BASE }/own/${ id }?revision=${ revision }`,
		method: 'DELETE',
	} );

export const fetchPolicy = () =>
	apiFetch< Policy >( { path: `${ BASE }/policy` } );

export const savePolicy = ( changes: PolicyChanges ) =>
	post< Policy >( '/policy', changes );

export const exportLevels = () =>
	apiFetch< object >( { path: `${ BASE }/export` } );

// The bytes go as they are: the server works out their encoding.
export const importLevels = ( file: File ) =>
	apiFetch< Row[] >( {
		path: `${ BASE }/import`,
		method: 'POST',
		body: file,
		headers: { 'Content-Type': 'application/octet-stream' },
	} );

export const causeOf = ( error: unknown ) =>
	( error as Error | undefined )?.message ??
	__( 'The server gave no reason.', 'validation-api-settings' );

export const levelLabels = (): Record< Level, string > => ( {
	error: __( 'Error', 'validation-api-settings' ),
	warning: __( 'Warning', 'validation-api-settings' ),
	info: __( 'Suggestion', 'validation-api-settings' ),
	none: __( 'Off', 'validation-api-settings' ),
} );
