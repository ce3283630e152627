import { __ } from '@wordpress/i18n';
import { getText } from 'validation-api';
import { decide, regex } from './pack';
import type { Attributes, BlockContext } from 'validation-api';

const altName = ( { block }: BlockContext ) =>
	block.name === 'core/media-text' ? 'mediaAlt' : 'alt';

const altOf = ( context: BlockContext ) =>
	getText( context.attributes[ altName( context ) ], false );

const fold = ( text: string ) => text.toLowerCase().replace( /\.+$/, '' );

export const isMarkedDecorative = ( { metadata }: Attributes ) =>
	!! ( metadata as Attributes | undefined )?.isDecorative;

// "Mark as decorative" is no fix: applied to all at once, it would hide images that matter.
decide(
	'alt_text',
	( context ) =>
		!! altOf( context ) ||
		!! context.attributes.isDecorative ||
		isMarkedDecorative( context.attributes )
);

decide(
	'alt_file_name',
	( context ) => ! regex( 'fileName' ).test( altOf( context ) )
);

decide(
	'alt_caption',
	( context ) =>
		! altOf( context ) ||
		fold( altOf( context ) ) !==
			fold( getText( context.attributes.caption ) )
);

decide( 'alt_prefix', ( context ) => {
	const alt = altOf( context );
	const rest = alt.replace( regex( 'altPrefix' ), '' );
	if ( rest === alt || ! rest ) {
		return rest === alt;
	}
	const attributes = {
		[ altName( context ) ]: rest.replace(
			/^\p{Ll}(?!\p{Lu})/u,
			( letter ) => letter.toUpperCase()
		),
	};
	return {
		fix: {
			label: __( 'Remove those words', 'validation-api-checks' ),
			attributes,
		},
	};
} );
