import { __, sprintf } from '@wordpress/i18n';
import { getText } from 'validation-api';
import { data, decide, findAll, hasName, regex } from './pack';
import type { BlockContext } from 'validation-api';

// Takes rich text, or a table's rows.
function markup( value: unknown ): string {
	const isContainer = Array.isArray( value ) || value?.constructor === Object;
	return isContainer
		? Object.values( value as object )
				.map( markup )
				.join( '' )
		: String( value ?? '' );
}

function linksOf( { block, attributes }: BlockContext ) {
	const html = markup(
		data.richText[ block.name ]?.map( ( name ) => attributes[ name ] )
	);
	return /<a/i.test( html )
		? findAll( 'anchor', html ).filter( ( link ) =>
				regex( 'href' ).test( link[ 1 ] )
			)
		: [];
}

decide( 'button_text', ( { attributes } ) => hasName( attributes.text ) );

decide( 'button_link', ( { attributes } ) => {
	const given = getText( attributes.url, false );
	if ( regex( 'link' ).test( given ) ) {
		return true;
	}
	const url =
		( /^www\.\S+$/i.test( given ) && `https://${ given }` ) ||
		( /^[^\s@:/]+@[^\s@/]+\.\w+$/.test( given ) && `mailto:${ given }` );
	return url
		? {
				fix: {
					label: sprintf(
						/* translators: %s: A web or email address. */
						__( 'Link to %s', 'validation-api-checks' ),
						url
					),
					attributes: { url },
				},
			}
		: false;
} );

decide( 'link_empty', ( context ) =>
	linksOf( context ).every( ( link ) => hasName( link[ 0 ] ) )
);

decide( 'link_text', ( context ) => {
	const links =
		context.block.name === 'core/button'
			? [ [ '', '', markup( context.attributes.text ) ] ]
			: linksOf( context );
	return links.every( ( [ , attributes, content ] ) => {
		const text = getText( content );
		return (
			! (
				regex( 'vague' ).test( text ) || regex( 'bareUrl' ).test( text )
			) || regex( 'labelled' ).test( attributes )
		);
	} );
} );
