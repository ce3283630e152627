/** What the lists call a value or a check. */
import { __, sprintf } from '@wordpress/i18n';
import type { Check } from '../types';

// A key has no label, so its own words stand in.
export function keyTitle( key: string ) {
	const words = key
		.replace(
			/([a-z])([A-Z][a-z])/g,
			( both, end, start ) => `${ end } ${ start.toLowerCase() }`
		)
		.replace( /[_.-]+/g, ' ' )
		.trim();
	return words.charAt( 0 ).toUpperCase() + words.slice( 1 );
}

export function fieldTitle( field = '' ) {
	const titles: Record< string, string | undefined > = {
		title: __( 'Title', 'validation-api' ),
		excerpt: __( 'Excerpt', 'validation-api' ),
		slug: __( 'Slug', 'validation-api' ),
		featured_media: __( 'Featured image', 'validation-api' ),
	};
	return titles[ field.split( ':' )[ 0 ] ];
}

export function checkTitle( check: Check ) {
	const { title, description, field } = check.config;
	const own = keyTitle( check.name );
	const about =
		check.scope === 'meta'
			? keyTitle( check.metaKey )
			: fieldTitle( field );
	return (
		title ||
		description ||
		( about && ! own.toLowerCase().includes( about.toLowerCase() )
			? sprintf(
					/* translators: 1: A field, such as "Subtitle". 2: A check's name, such as "Required". */
					__( '%1$s: %2$s', 'validation-api' ),
					about,
					own
				)
			: own )
	);
}
