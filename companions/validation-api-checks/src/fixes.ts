/** Fixes for checks that rules decide. "Mark as decorative" is none: applied to all at once, it would hide images that matter. */
import { addFilter } from '@wordpress/hooks';
import { __, sprintf } from '@wordpress/i18n';
import { getText } from 'validation-api';
import { data, PREFIX } from './pack';
import type { BlockContext, Fix } from 'validation-api';

const regex = ( source: string ) => new RegExp( source, 'iu' );

function removePrefix( { element, attributes }: BlockContext ) {
	const alt =
		element?.attributes.alt ?? attributes.alt ?? attributes.mediaAlt;
	const value = getText( alt, false )
		.replace( regex( data.altPrefix ), '' )
		.replace( /^\p{Ll}(?!\p{Lu})/u, ( letter ) => letter.toUpperCase() );
	return value
		? { label: __( 'Remove those words', 'validation-api-checks' ), value }
		: undefined;
}

function addScheme( { element }: BlockContext ) {
	const given = getText( element?.attributes.href, false );
	const value =
		( regex( data.bareEmail ).test( given ) && `mailto:${ given }` ) ||
		( regex( data.bareDomain ).test( given ) && `https://${ given }` );
	return value
		? {
				label: sprintf(
					/* translators: %s: A web or email address. */
					__( 'Link to %s', 'validation-api-checks' ),
					value
				),
				value,
			}
		: undefined;
}

const FIXES = new Map< string, ( context: BlockContext ) => Fix | undefined >( [
	[ `${ PREFIX }alt_prefix`, removePrefix ],
	[ `${ PREFIX }button_link`, addScheme ],
	[ `${ PREFIX }link_scheme`, addScheme ],
] );

addFilter(
	'editor.validationFix',
	'validation-api-checks/fixes',
	( fix: Fix | undefined, id: string, context: BlockContext ) =>
		FIXES.get( id )?.( context ) ?? fix
);
