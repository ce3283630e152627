import apiFetch from '@wordpress/api-fetch';
import { __ } from '@wordpress/i18n';

const BASE = '/validation-api-settings/v1';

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
}

export interface AuditIssue {
	id: string;
	level: Level;
	message: string;
	link: string;
	broken?: boolean;
}

export interface AuditPost {
	id: number;
	title: string;
	typeLabel: string;
	issues: AuditIssue[];
}

export interface AuditBatch {
	posts: AuditPost[];
	hidden: number;
	scanned: number;
	next: number | null;
	total: number | null;
	not_run: Array< { id: string } >;
}

export const fetchRows = () =>
	apiFetch< Row[] >( { path: `${ BASE }/checks` } );

export const saveLevels = ( levels: Record< string, Level > ) =>
	apiFetch< Row[] >( {
		path: `${ BASE }/checks`,
		method: 'POST',
		data: { levels },
	} );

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

export const fetchAuditBatch = (
	after: number,
	drafts: boolean,
	signal: AbortSignal
) =>
	apiFetch< AuditBatch >( {
		path: `${ BASE }/audit?after=${ after }&drafts=${ drafts }`,
		signal,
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
