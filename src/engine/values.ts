/** Gives the value that a rule or a condition names. The twin of includes/Validation/Values.php. */
import { isHtmlAttribute, Unreadable } from './blocks';
import { asObject } from './collections';
import { leftOutBy } from './markup/element';
import { passes, readValue } from './rules/evaluate';
import { isRichText } from './rules/text';
import type { FieldReader } from './fields';
import type { ElementView } from './markup/element';
import type { Markup } from './markup/markup';
import type { Block, Check, PostDocument, Rule } from '../types';

/** Fields that may hold tags. */
export const HTML_FIELDS = [ 'title', 'excerpt', 'featured_media:caption' ];

/** Thrown on reading a meta value that only a save can give. The check is then run after the save. */
export class Waiting extends Error {}

// The server can run a rule or a callback on any stored key. The editor gets only those that are in REST.
export function lacking(
	{ config }: Check,
	{ meta }: PostDocument,
	key: string
) {
	return config.rule || config.callback || key in meta
		? new Waiting()
		: new Error(
				`The meta key ${ key } does not reach the editor. Register it with show_in_rest, or name its meta box field in \`input\`.`
			);
}

/** What a check is looking at. */
export interface Looking {
	check: Check;
	document: PostDocument;
	fields: FieldReader;
	block?: Block;
	/** For a check on markup: one element, or the block's markup as a whole. */
	element?: ElementView;
	markup?: Markup;
}

export function readField( { document, fields }: Looking, name: string ) {
	const value =
		name in document.fields ? document.fields[ name ] : fields.read( name );
	if ( value === undefined ) {
		throw new Unreadable();
	}
	return value;
}

// With `toCount`, text is given as its words are counted: every tag then ends a word.
export function read( looking: Looking, name: string, toCount = false ) {
	const { check, document, block, element, markup } = looking;
	const without = leftOutBy( name );
	let value: unknown;
	let isHtml = false;

	if ( markup && without !== undefined ) {
		return markup.text( element?.at, without, toCount ) || null;
	} else if ( element && ( name === 'name' || name === 'tag' ) ) {
		return element[ name ] || null;
	} else if ( element && name.startsWith( '@' ) ) {
		value = element.attributes[ name.slice( 1 ).toLowerCase() ];
	} else if ( block ) {
		value = name
			.split( '.' )
			.reduce< unknown >(
				( holder, key ) => asObject( holder )[ key ],
				block.attributes
			);
		isHtml = isHtmlAttribute( document.definitions( block.name )[ name ] );
	} else if ( check.scope === 'meta' ) {
		if (
			! ( name in document.meta ) ||
			document.boxKeys[ name ] === 'unknown'
		) {
			throw lacking( check, document, name );
		}
		value = document.meta[ name ];
	} else if ( name === 'content' ) {
		// It is as a reader sees it already, and may be long.
		return readField( looking, name ) || null;
	} else {
		value = readField( looking, name );
		isHtml = HTML_FIELDS.includes( name );
	}
	return toCount && ( isHtml || isRichText( value ) )
		? readValue( String( value ).replace( /</g, '<br><' ), true )
		: readValue( value, isHtml );
}

export const countWords = ( looking: Looking, name: string ) =>
	looking.check.scope === 'editor' && name === 'content'
		? looking.fields.countContent()
		: looking.document.countWords( String( read( looking, name, true ) ) );

export const fitsTerms = ( { config }: Check, { fields }: PostDocument ) =>
	! config.terms?.some(
		( [ taxonomy, ids, isWanted ] ) =>
			ids.some( ( id ) =>
				[ fields[ `terms:${ taxonomy }` ] ].flat().includes( id )
			) !== isWanted
	);

// Whether a check's conditions hold.
export function applies( looking: Looking ) {
	const { check, document } = looking;
	const { when, unless } = check.config;
	const holds = ( [ name, condition ]: [ string, Rule ] ) => {
		const value = read( looking, name );
		return (
			value !== null &&
			passes( condition, value, () => countWords( looking, name ) )
		);
	};
	return ! (
		! fitsTerms( check, document ) ||
		( check.scope === 'meta' &&
			document.boxKeys[ check.metaKey ] === 'hidden' ) ||
		( when && ! Object.entries( when ).every( holds ) ) ||
		( unless && Object.entries( unless ).some( holds ) )
	);
}
