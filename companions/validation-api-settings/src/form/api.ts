/** The form is drawn from what includes/Own/Kinds.php and Form.php describe. */
import apiFetch from '@wordpress/api-fetch';
import { addQueryArgs } from '@wordpress/url';
import { BASE, post } from '../api';
import type { Row } from '../api';

export interface Option< V = string > {
	value: V;
	label: string;
	/** Of a block. */
	attributes?: string[];
}

export interface Field {
	type: string;
	label: string;
	default: unknown;
	/** Or the name of one of the schema's `choices`. */
	options: Option[] | string | null;
	/** The field that its options depend on. */
	of?: string;
}

export interface Section {
	label: string;
	/** Each has `{name}` for a field, and is shown while other fields have one of certain values. */
	lines: Array< [ string, Record< string, unknown[] >? ] >;
	fields: Record< string, Field >;
}

export interface Schema {
	kinds: Record< string, Section & { description: string; icon: string } >;
	shared: Section[];
	choices: Record< string, Option[] >;
}

export type Values = Record< string, unknown >;

/** By field. */
export type Errors = Record< string, string | undefined >;

export interface Draft {
	/** A new check has none. */
	id?: string;
	revision?: string;
	check: Values;
	errors?: Errors;
	termNames?: Record< string, string >;
}

export interface Example {
	title: string;
	link: string;
	message: string;
	text: string | null;
}

export interface PreviewBatch {
	total: number;
	/** Null for a post that this user can't edit. */
	failed: Array< Example | null >;
	next: number | null;
	/** The defaults. */
	title: string;
	message: string;
	/** The chosen post types that have nothing for the check to look at. */
	idle: string[];
}

/** What every control gets. */
export interface ControlProps< V > {
	id: string;
	label: string;
	value: V;
	onChange: ( value: V ) => void;
	/** Ties it to its error. */
	aria: { 'aria-invalid'?: boolean; 'aria-describedby'?: string };
}

/** Leaves a form or a dialog, with what to say and the rows after its change. */
export type Close = ( text?: string, rows?: Row[] ) => void;

export const fetchSchema = () =>
	apiFetch< Schema >( { path: `${ BASE }/form` } );

export const fetchCheck = ( id: string ) =>
	apiFetch< Draft >( { path: `${ BASE }/own/${ id }` } );

export const fetchTerms = (
	taxonomy: string,
	search: string,
	signal: AbortSignal
) =>
	apiFetch< Array< Option< number > > >( {
		path: addQueryArgs( `${ BASE }/terms`, { taxonomy, search } ),
		signal,
	} );

export const saveCheck = ( { id, revision, check }: Draft ) =>
	post< { rows: Row[] } >( id ? `/own/${ id }` : '/own', {
		check,
		revision,
	} );

export const previewCheck = (
	{ id, check }: Draft,
	after: number,
	signal: AbortSignal
) => post< PreviewBatch >( '/preview', { id, check, after }, signal );

export const errorsOf = ( error: unknown ) =>
	( error as { data?: { fields?: Errors } } | undefined )?.data?.fields;

export const isConflict = ( error: unknown ) =>
	( error as { code?: string } | undefined )?.code ===
	'validation_api_settings_conflict';
