/** The twin of includes/Anchors.php. */
import { safeDecodeURIComponent } from '@wordpress/url';
import { data, decide, rememberLast } from './pack';
import type { MarkupElement } from 'validation-api';

const GIVEN = new RegExp( data.givenAnchors, 'is' );

const findDeadLinks = rememberLast(
	( links: MarkupElement[], anchors: string[] ) =>
		links
			.filter( ( { attributes: { href = '' } } ) => {
				const anchor = href.slice( 1 );
				return ! (
					anchors.includes( anchor ) ||
					anchors.includes( safeDecodeURIComponent( anchor ) ) ||
					GIVEN.test( anchor )
				);
			} )
			.map( ( element ) => ( { element } ) )
);

const findRepeatedIds = rememberLast( ( elements: MarkupElement[] ) => {
	const seen = new Set();
	return elements
		.filter(
			( { attributes: { id } } ) => seen.has( id ) || ! seen.add( id )
		)
		.map( ( element ) => ( { element } ) );
} );

decide( 'link_anchor', ( { postType, field } ) => {
	// A template or a pattern is only part of a page.
	const links = postType.startsWith( 'wp_' )
		? []
		: field( 'elements:a[href^="#"]' );
	return ! links.length || findDeadLinks( links, field( 'anchors' ) );
} );

decide( 'duplicate_id', ( { field } ) =>
	findRepeatedIds( field( 'elements:[id]:not([id=""])' ) )
);
