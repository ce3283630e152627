/** Fields for a block's attribute, and for a part of one of its elements. */
import { __ } from '@wordpress/i18n';
import { isUnderstood } from '../../document/markup';
import { changesOfMarkup } from '../../document/markup-changes';
import { read } from '../../document/stores';
import {
	isBound,
	isHtmlAttribute,
	metadataOf,
	peek,
} from '../../engine/blocks';
import { asObject } from '../../engine/collections';
import { parseMarkup, toHtml } from '../../engine/markup/tree';
import { keyTitle } from '../titles';
import { findLock } from '../locks';
import { partOf, readPart, TEXT, trace, withPart } from './element';
import { asType, kindOf } from './kind';
import type { Spot } from './element';
import type {
	Attributes,
	Block,
	Check,
	Input,
	Issue,
	Offer,
	PostDocument,
	Rule,
} from '../../types';

interface Options {
	issue: Issue;
	block: Block;
	document: PostDocument;
	check?: Check;
	/** All that look at the block. */
	checks: Check[];
	/** What a fix asks to edit. */
	name?: string;
	ruleFor: ( name: string ) => Rule;
}

const ALT = /^alt(Text)?$|[a-z]Alt(Text)?$|[_.]alt$/;

/** A file is chosen in its block, which sets its address and its id together. */
const FILE = /^(id|src|mediaId|mediaUrl)$/;

const bound = () => ( {
	reason: __(
		'This value is connected to a source outside the block. Change it there.',
		'validation-api'
	),
} );

function labelOf( name: string ) {
	if ( ALT.test( name ) ) {
		return __( 'Alternative text', 'validation-api' );
	}
	if ( name === 'href' || name === 'url' ) {
		return __( 'Link address', 'validation-api' );
	}
	return [ TEXT, 'content', 'text' ].includes( name )
		? __( 'Text', 'validation-api' )
		: keyTitle( name );
}

function imageOf(
	element: Element | null | undefined,
	block?: Block
): Input[ 'image' ] {
	const [ src, id ] = [
		[ 'url', 'mediaUrl' ],
		[ 'id', 'mediaId' ],
	].map(
		( [ own, other ] ) =>
			block && ( peek( block, own ) ?? peek( block, other ) )
	);
	const address = element?.getAttribute( 'src' ) ?? src;
	return typeof address === 'string' && address
		? {
				src: address,
				id:
					Number(
						element?.className.match( /\bwp-image-(\d+)/ )?.[ 1 ] ??
							id
					) || undefined,
			}
		: undefined;
}

// The mark that a check of this block accepts in place of a text. Core's own hides the image's caption and link.
function decorativeMark( {
	block,
	document,
	checks,
}: Options ): Attributes | undefined {
	const accepts = ( name: string ) =>
		checks.some( ( { config } ) => config.unless?.[ name ] );
	if (
		accepts( 'isDecorative' ) &&
		document.definitions( block.name ).isDecorative &&
		! [ 'caption', 'href' ].some( ( name ) =>
			String( peek( block, name ) ?? '' )
		)
	) {
		return { isDecorative: true };
	}
	return accepts( 'metadata.isDecorative' )
		? { metadata: { ...metadataOf( block ), isDecorative: true } }
		: undefined;
}

const withValueAt = (
	holder: unknown,
	[ key, ...rest ]: string[],
	value: unknown
): unknown =>
	key === undefined
		? value
		: {
				...asObject( holder ),
				[ key ]: withValueAt( asObject( holder )[ key ], rest, value ),
			};

// `name` may be a dotted path. `part` is what the element calls it.
function offerAttribute(
	name: string,
	options: Options,
	element?: Element,
	part = name
): Offer {
	const { block, document, ruleFor } = options;
	const { clientId } = block;
	const top = name.split( '.' )[ 0 ];
	if ( isBound( block, top ) ) {
		return bound();
	}
	const path = name.split( '.' ).slice( 1 );
	const definitions = document.definitions( block.name );
	const current = path.reduce(
		( holder, key ) => asObject( holder )[ key ],
		peek( block, top )
	);
	const isHtml = isHtmlAttribute( definitions[ name ] );
	const type = path.length
		? typeof ( current ?? '' )
		: ( definitions[ name ]?.type ?? ( definitions[ name ] && 'string' ) );
	const rule = ruleFor( name );
	const kind = kindOf( type, rule, part );
	const value = String( current ?? '' );
	if (
		! kind ||
		( isHtml && value.includes( '<' ) ) ||
		( 'id' in definitions && name === 'url' ) ||
		( FILE.test( name ) && definitions[ name ]?.role === 'content' )
	) {
		return {};
	}
	const toAttributes = ( next: unknown ) => ( {
		[ top ]: withValueAt(
			peek( block, top ),
			path,
			isHtml
				? toHtml( parseMarkup( String( next ), false ) )
				: asType( next, type )
		),
	} );
	const isAlt = ALT.test( part );
	const mark = isAlt && decorativeMark( options );
	return {
		input: {
			id: `${ clientId } ${ name }`,
			kind: isHtml && kind === 'text' ? 'line' : kind,
			label: labelOf( part === TEXT ? name : part ),
			value: isHtml ? ( parseMarkup( value ).textContent ?? '' ) : value,
			rule,
			isInCanvas: isHtml,
			image: isAlt
				? imageOf(
						element ??
							document
								.markupOf( block )
								?.root.querySelector( 'img' ),
						block
					)
				: undefined,
			decorative: mark
				? {
						attributes: {
							[ clientId ]: { ...toAttributes( '' ), ...mark },
						},
					}
				: undefined,
			toChanges: ( next ) => ( {
				attributes: { [ clientId ]: toAttributes( next ) },
			} ),
		},
	};
}

function offerPart( spot: Spot, element: Element, options: Options ): Offer {
	const { block, document, at, part } = spot;
	const { attribute, within = [], isMarkup } = trace( spot );
	if ( attribute ) {
		return offerAttribute( attribute, options, element, part );
	}
	if ( within.some( ( name ) => isBound( block, name ) ) ) {
		return bound();
	}
	if (
		! ( isMarkup || within.length ) ||
		! document.isMarkupEditable( block )
	) {
		return {
			reason: __(
				'This part of the block’s markup can’t be changed from here.',
				'validation-api'
			),
		};
	}
	const rule = options.ruleFor( '' );
	const kind = kindOf( 'string', rule, part );
	const toChanges = ( next: unknown ) =>
		changesOfMarkup( block, withPart( spot, String( next ) ).copy );
	const isAlt = part === 'alt' && element.matches( 'img' );
	// In markup, an empty text is the mark.
	const isEmptyFine =
		isAlt &&
		! (
			rule.required &&
			withPart( spot, '' ).element.matches(
				options.check?.config.selector ?? '*'
			)
		);
	return {
		input: {
			id: `${ block.clientId } ${ at } ${ part }`,
			kind: ! kind || kind === 'text' ? 'line' : kind,
			label: labelOf( part ),
			value: readPart( element, part ),
			rule,
			isInCanvas: part === TEXT && !! options.issue.words,
			image: isAlt ? imageOf( element ) : undefined,
			decorative: isEmptyFine ? toChanges( '' ) : undefined,
			toChanges,
		},
	};
}

export function offerInBlock( options: Options ): Offer {
	const { issue, block, document, check, name } = options;
	// The row says so already, beside the way to lift the lock.
	if (
		findLock( issue ) ||
		read( 'core/editor' ).getEditorMode() === 'text'
	) {
		return {};
	}
	const canvas = read( 'core/block-editor' );
	if (
		canvas.getBlockEditingMode( block.clientId ) === 'disabled' ||
		! canvas.canEditBlock( block.clientId )
	) {
		return {
			reason: __(
				'This block is locked against editing.',
				'validation-api'
			),
		};
	}
	if ( ! isUnderstood( block ) ) {
		return {
			reason: __(
				'The editor can’t read this block, so it can be changed only as HTML.',
				'validation-api'
			),
		};
	}

	const { element: at = -1 } = issue;
	const element = document.markupOf( block )?.elements[ at ];
	const { rule, read: key } = check?.config ?? {};
	const wanted =
		name ?? ( rule ? key : undefined ) ?? issue.attribute ?? key ?? '';
	if (
		element &&
		/^(@|name$|text($|:))/.test( wanted ) &&
		( name || wanted === key )
	) {
		const part = partOf( element, wanted );
		return part
			? offerPart( { block, document, at, part }, element, options )
			: {};
	}
	return wanted === key ? {} : offerAttribute( wanted, options );
}
