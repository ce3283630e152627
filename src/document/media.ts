import { asObject } from '../engine/collections';
import { rawText, readRecord } from './records';
import type { Attributes } from '../types';

const NONE = { alt: null, caption: null, width: null, height: null };

function detailsOf( media: Attributes ) {
	const { width = null, height = null } = asObject( media.media_details );
	return {
		alt: media.alt_text,
		caption: rawText( media.caption ) ?? asObject( media.caption ).rendered,
		width,
		height,
	};
}

// The fields of the featured image, or a promise while it loads. An image that the writer can't read has none.
export function mediaFieldsOf( id: unknown ): Attributes | Promise< unknown > {
	const media = id ? readRecord( 'attachment', Number( id ) ) : undefined;
	if ( media instanceof Promise ) {
		return media;
	}
	const details = id === null ? NONE : media && detailsOf( media );
	return Object.fromEntries(
		Object.entries( details ?? {} ).map( ( [ name, value ] ) => [
			`featured_media:${ name }`,
			value,
		] )
	);
}
