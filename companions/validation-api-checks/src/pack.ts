import { getText, registerValidator } from 'validation-api';
import type { BaseContext, BlockContext, Validator } from 'validation-api';

interface Data {
	patterns: Record< string, string >;
	richText: Record< string, string[] | undefined >;
	levelled: Record< string, number | undefined >;
}

/** From includes/Pack.php, so that the editor and the server share one definition. */
export const data = ( window as unknown as { validationApiChecks: Data } )
	.validationApiChecks;

const compiled: Record< string, RegExp > = {};

export const regex = ( name: string ) =>
	( compiled[ name ] ??= new RegExp( data.patterns[ name ], 'iu' ) );

export const findAll = ( name: string, text: string ) => [
	...text.matchAll( new RegExp( regex( name ), 'giu' ) ),
];

// Whether a screen reader finds anything to say in some rich text.
export const hasName = ( html: unknown ) =>
	!! getText( html ) || regex( 'labelled' ).test( String( html ?? '' ) );

export const decide = < C extends BaseContext = BlockContext >(
	name: string,
	validator: Validator< C >
) => registerValidator( `validation-api-checks/a11y_${ name }`, validator );
