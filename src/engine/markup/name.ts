/** The accessible name, by the W3C's computation as far as markup can tell. The twin of includes/Markup/Name.php. */
import { Unreadable } from '../blocks';
import { getText } from '../rules/text';
import {
	INNER_BLOCKS,
	isElement,
	isHidden,
	isWithinHidden,
	LINES,
	TEXTLESS,
	UNSEEN,
} from './tree';

/** Finds the elements with an id, or the labels for one: in the markup of `near`, or else in the rest of the post. */
export type FindReferences = (
	near: Node,
	attribute: 'id' | 'for',
	value: string
) => Element[];

/** What is named by its content: by role, and by tag unless one of the last roles overrules that. */
const CONTENT_ROLES =
	/^(button|cell|checkbox|columnheader|gridcell|heading|link|menuitem(checkbox|radio)?|option|radio|row|rowheader|switch|tab|tooltip|treeitem)$/;
const CONTENT_TAGS = 'a,button,h1,h2,h3,h4,h5,h6,option,summary,td,th,tr';
const AUTHOR_ROLES =
	/^(img|image|textbox|searchbox|combobox|listbox|slider|spinbutton)$/;

const LABELLED = 'button,input,meter,output,progress,select,textarea';

/** The child that names an element. For any that isn't listed it is an SVG's `title`. */
const CAPTIONS: Record< string, string | undefined > = {
	fieldset: 'legend',
	figure: 'figcaption',
	table: 'caption',
};

/** Attributes by which the Interactivity API names an element once the page has loaded. */
const SCRIPTED =
	'[data-wp-text],[data-wp-bind--aria-label],[data-wp-bind--alt],[data-wp-bind--title]';

/** Attributes that keep an element from being merely presentational. */
const EXPOSING =
	'[tabindex],[aria-label],[aria-labelledby],[aria-describedby],[aria-details],[aria-controls],[aria-current],[aria-hidden],[aria-live]';

/** The browser has a word of its own for these. */
const BUTTONS: Record< string, string | undefined > = {
	submit: 'Submit',
	reset: 'Reset',
	button: '',
};

interface Way {
	/** Whether it is following `aria-labelledby`, and whether that led to something hidden. */
	isReferenced?: boolean;
	withHidden?: boolean;
}

const filled = ( name?: string | null | false ) =>
	name && getText( name, false ) ? name : undefined;

const tidy = ( name: string ) =>
	getText( name.replace( /[ \t\n\f\r]+/g, ' ' ), false );

/** A link or a heading with only text in it, or an image with its alt text. */
const PLAINLY_NAMED =
	/^<(?:(a|h[1-6])(?: [a-z-]+="[^"]*")*>([^<]*)<\/\1>|img(?: [a-z-]+="[^"]*")*? alt="([^"]*)")/;

// From an element's source, as most need no tree. It is '' for those that do.
export function plainNameOf( source: string ) {
	const [ , , text, alt ] = source.match( PLAINLY_NAMED ) ?? [];
	return / (?:role|aria-|data-wp-)/.test( source )
		? ''
		: tidy( text ?? alt ?? '' );
}

// Throws Unreadable if inner blocks or a script give the name.
export function nameOf( start: Element, find: FindReferences ): string {
	/** The ids that have been followed. Each counts once. */
	const followed = new Set< string >();

	function fromContent( element: Element, way: Way ) {
		return Array.from( element.childNodes, ( child ) => {
			if ( isElement( child ) ) {
				const edge = child.matches( LINES ) ? ' ' : '';
				return edge + compute( child, way ) + edge;
			}
			if ( child.nodeValue === INNER_BLOCKS ) {
				throw new Unreadable();
			}
			return child.nodeType === 3 ? child.nodeValue : '';
		} ).join( '' );
	}

	function fromReferences( element: Element ) {
		return element
			.getAttribute( 'aria-labelledby' )
			?.match( /[^ \t\n\f\r]+/g )
			?.filter( ( id ) => ! followed.has( id ) && followed.add( id ) )
			.flatMap( ( id ) => find( element, 'id', id ).slice( 0, 1 ) )
			.map( ( each ) =>
				compute( each, {
					isReferenced: true,
					withHidden: isWithinHidden( each ),
				} )
			)
			.join( ' ' );
	}

	function fromLabels( element: Element ) {
		const id = element.getAttribute( 'id' );
		const labels = new Set( [
			...( id ? find( element, 'for', id ) : [] ),
			element.closest( 'label' ),
		] );
		return Array.from( labels, ( label ) =>
			label && ! isWithinHidden( label ) ? compute( label, {} ) : ''
		).join( ' ' );
	}

	function fromHtml( element: Element, way: Way, isFirst: boolean ) {
		if ( element.matches( 'img,area,input[type=image]' ) ) {
			return element.getAttribute( 'alt' );
		}
		const tag = element.localName;
		const value = element.getAttribute( 'value' );
		const type = element.getAttribute( 'type' )?.toLowerCase() ?? '';
		if ( tag === 'input' && Object.hasOwn( BUTTONS, type ) ) {
			return value ?? BUTTONS[ type ];
		}
		// A field within a label adds its value.
		if ( tag === 'input' ) {
			return (
				! isFirst && ! /^(checkbox|radio|hidden)$/.test( type ) && value
			);
		}
		if ( tag === 'textarea' || tag === 'select' ) {
			const option =
				element.querySelector( 'option[selected]' ) ??
				element.querySelector( 'option' );
			return ! isFirst && fromContent( option ?? element, way );
		}
		const caption = Array.from( element.children ).find(
			( child ) => child.localName === ( CAPTIONS[ tag ] ?? 'title' )
		);
		return (
			caption &&
			( way.withHidden || ! isHidden( caption ) ) &&
			fromContent( caption, way )
		);
	}

	function compute( element: Element, way: Way, isFirst = false ): string {
		// A control is no part of its own label.
		if (
			! isFirst &&
			( ( element === start && ! way.isReferenced ) ||
				( way.withHidden
					? element.matches( UNSEEN )
					: isHidden( element ) ) )
		) {
			return '';
		}
		if ( element.matches( SCRIPTED ) ) {
			throw new Unreadable();
		}
		const role =
			element
				.getAttribute( 'role' )
				?.toLowerCase()
				.match( /\S+/ )?.[ 0 ] ?? '';
		const isPlain =
			/^(none|presentation)$/.test( role ) &&
			! isFirst &&
			! element.matches( EXPOSING );

		const given =
			filled( ! way.isReferenced && fromReferences( element ) ) ??
			filled( element.getAttribute( 'aria-label' ) ) ??
			filled(
				isFirst && element.matches( LABELLED ) && fromLabels( element )
			) ??
			filled( ! isPlain && fromHtml( element, way, isFirst ) );
		if ( given || element.matches( 'img[alt]' ) ) {
			return given ?? '';
		}

		const hasContent = isFirst
			? CONTENT_ROLES.test( role ) ||
				( element.matches( CONTENT_TAGS ) &&
					! AUTHOR_ROLES.test( role ) )
			: ! element.matches( TEXTLESS );
		const content = hasContent ? fromContent( element, way ) : '';
		return isPlain
			? content
			: ( filled( content ) ??
					filled( element.getAttribute( 'title' ) ) ??
					filled(
						element.matches( 'input,textarea' ) &&
							element.getAttribute( 'placeholder' )
					) ??
					content );
	}

	return tidy( compute( start, {}, true ) );
}
