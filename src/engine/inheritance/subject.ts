/**
 * The subject of an error is its image or link, with the id, choice or URL that failed. When the subject changes, the
 * error is a new one. Prose is never part of it, so a writer can edit a faulty text.
 * The twin of includes/Validation/Subject.php.
 */
import { isHtmlAttribute, peek } from '../blocks';
import { asObject } from '../collections';
import type { ElementView } from '../markup/element';
import type { Block, Check, PostDocument, Rule } from '../../types';

/** Where a block that is an image, a file or a link keeps its URL. */
const MAIN_URLS = [ 'mediaUrl', 'src', 'url', 'href' ];

/** These match the last word of a name, which is written as by snakeCase(). */
const URL_NAME = /(^|_)(url|uri|src|href|link)$/;
const ID_NAME = /(^|_)(id|ref|sku|isbn|code|key|slug|email)$/;
const ALT_NAME = /(^|_)alt(_text)?$/;
const PROSE_NAME =
	/(^|_)(alt|text|title|subtitle|label|caption|description|content|excerpt|name)$/;

/** Ids that a block makes for itself, and may make again at any edit. */
const GENERATED_ID = /(^|_)(unique|block|client|instance|query|element)_id$/;

const IMAGE_FILE = /\.(jpe?g|png|gif|webp|avif|heic|svg)($|\?)/i;

/** Where an error is. */
interface Place {
	check: Check;
	document: PostDocument;
	block?: Block;
	element?: ElementView;
	attribute?: string;
}

const asText = ( value: unknown ) =>
	[ 'string', 'number' ].includes( typeof value ) || value === true
		? String( value ).trim()
		: '';

const snakeCase = ( name: string ) =>
	name
		.replace( /([a-z\d])(?=[A-Z])/g, '$1_' )
		.replace( /[^a-z\d]/gi, '_' )
		.toLowerCase();

// The same for every size that WordPress or an image CDN makes of a file, and for http and https.
function withoutSize( url: string ) {
	const [ start, ...rest ] = url.split( '?' );
	let path = start.replace( /^https?:/i, '' ).replace( /(.)\/$/, '$1' );
	let query = rest.join( '?' );
	if ( IMAGE_FILE.test( path ) ) {
		// The sizes of a photo may be in another format than the upload.
		path = path
			.replace( /(-scaled|-rotated|-\d+x\d+)+(?=\.\w+$)/, '' )
			.replace( /\.(jpeg|webp|avif|heic)$/i, '.jpg' );
		query = query
			.split( '&' )
			.filter( ( pair ) => ! /^(w|h|resize|fit|ssl)=/.test( pair ) )
			.join( '&' );
	}
	return query ? `${ path }?${ query }` : path;
}

// The URLs or ids that say which image, link or product a block shows.
function ofBlock( block: Block, { attribute, element }: Place ): string[] {
	const read = ( wanted: string[] ) =>
		wanted
			.map( ( name ) => asText( peek( block, name ) ) )
			.filter( Boolean );
	const named = ( pattern: RegExp ) =>
		Object.keys( block.attributes )
			.filter( ( name ) => pattern.test( snakeCase( name ) ) )
			.sort();

	const isAlt = !! attribute && ALT_NAME.test( snakeCase( attribute ) );
	const main = read( MAIN_URLS ).slice( 0, 1 );
	if ( ! isAlt && ( main.length || attribute || element ) ) {
		return main;
	}
	const urls = read( named( URL_NAME ) );
	const images = isAlt
		? [ ...main, ...urls ].filter( ( url ) => IMAGE_FILE.test( url ) )
		: [];
	if ( images.length || main.length ) {
		return [ ...images, ...main ].slice( 0, 1 );
	}
	// An `id` that is no number is as a rule the block's own, like an anchor.
	const isOwn = ( name: string ) =>
		name === 'id'
			? Number.isNaN( Number( peek( block, name ) ) )
			: GENERATED_ID.test( snakeCase( name ) );
	const ids = named( ID_NAME ).filter( ( name ) => ! isOwn( name ) );
	return [ ...urls, ...read( ids ) ];
}

function isProse( given: string, text: string, rule: Rule = {} ) {
	if (
		[ 'enum', 'format', 'minimum', 'maximum' ].some(
			( key ) => key in rule
		)
	) {
		return false;
	}
	const name = snakeCase( given );
	if ( PROSE_NAME.test( name ) ) {
		return true;
	}
	// A pattern for the whole value that allows no space describes a code.
	const { pattern = '' } = rule;
	const isCode =
		/^\^.*\$$/.test( pattern ) &&
		! / |\[\^|\\[sWD]|(^|[^\\])\./.test( pattern );
	if (
		isCode ||
		rule.not?.enum ||
		URL_NAME.test( name ) ||
		ID_NAME.test( name )
	) {
		return false;
	}
	// Only the value can tell now. One word with a digit or a slash in it is an id or a URL.
	return (
		Object.keys( rule ).some( ( keyword ) => keyword !== 'required' ) ||
		text.includes( ' ' ) ||
		! /[\d/]/.test( text )
	);
}

// Empty if it is prose, or a list.
function failedValue( place: Place ) {
	const { check, document, block, element, attribute } = place;
	const { field = '', read = '', rule } = check.config;
	const unlessProse = ( name: string, value: unknown ) =>
		typeof value === 'string' && isProse( name, value.trim(), rule )
			? ''
			: asText( value );

	if ( field.startsWith( 'featured_media' ) ) {
		return asText( document.fields.featured_media );
	}
	if ( element && read.startsWith( '@' ) ) {
		return unlessProse(
			read,
			element.attributes[ read.slice( 1 ).toLowerCase() ]
		);
	}
	if ( block && attribute ) {
		const definition = document.definitions( block.name )[ attribute ];
		const [ top, ...path ] = attribute.split( '.' );
		const value = path.reduce(
			( holder, key ) => asObject( holder )[ key ],
			peek( block, top )
		);
		if ( isHtmlAttribute( definition ) ) {
			return '';
		}
		return definition?.enum
			? asText( value )
			: unlessProse( attribute, value );
	}
	if ( check.scope === 'meta' ) {
		return unlessProse( check.metaKey, document.meta[ check.metaKey ] );
	}
	return field === 'slug' ? asText( document.fields.slug ) : '';
}

// Empty if the error has no subject.
export function subjectOf( place: Place ): string {
	const { block, element } = place;
	const url = element?.attributes.src ?? element?.attributes.href ?? '';
	const things = ! url && block ? ofBlock( block, place ) : [ url ];
	const all = [ ...things, failedValue( place ) ].map( withoutSize );
	return [ ...new Set( all ) ].filter( Boolean ).join( ' ' );
}
