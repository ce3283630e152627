/** The twin of differs_from_caption() in includes/Images.php. */
import { __ } from '@wordpress/i18n';
import { getText } from 'validation-api';
import { decide } from './pack';
import type { BlockContext } from 'validation-api';

const fold = ( text = '' ) => text.toLowerCase().replace( /\.+$/, '' );

decide< BlockContext >( 'alt_caption', ( { element } ) => {
	const alt = getText( element?.find( 'img' )[ 0 ]?.attributes.alt, false );
	return (
		! alt ||
		fold( alt ) !== fold( element?.find( 'figcaption' )[ 0 ]?.text ) || {
			fix: {
				label: __( 'Alternative text', 'validation-api-checks' ),
				input: true,
			},
		}
	);
} );
