/** A block's markup as a tree, and what of it is content. */
import { getText } from '../rules/text';

/** Stands where inner blocks go. */
export const INNER_BLOCKS = ' wp:inner /';

/** Elements that are never content. */
export const UNSEEN = 'script,style,template,noscript';

/** Elements whose children are not the page's text. */
export const TEXTLESS =
	'title,desc,metadata,textarea,select,iframe,noembed,noframes,xmp,audio,video,object';

/** Elements that begin and end a line. */
export const LINES =
	'address,article,aside,blockquote,br,caption,dd,details,div,dl,dt,fieldset,figcaption,figure,footer,form,h1,h2,h3,h4,h5,h6,header,hr,legend,li,main,nav,ol,p,pre,section,summary,table,td,th,tr,ul';

const HIDDEN = `${ UNSEEN },[hidden]:not(svg),[inert],[aria-hidden=true i]`;
const HIDING_STYLE =
	/(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))\s*(?:!\s*important\s*)?(?:;|$)/i;

/** A document without a window runs no script and loads nothing. */
const inert = document.implementation.createHTMLDocument( '' );

// A node of the canvas is no instance of this window's classes.
export const isElement = ( node: Node ): node is Element => node.nodeType === 1;

export function parseMarkup( source: string, isHtml = true ) {
	const holder = inert.createElement( 'div' );
	const root = inert.createDocumentFragment();
	holder[ isHtml ? 'innerHTML' : 'textContent' ] = source;
	while ( holder.firstChild ) {
		root.append( holder.firstChild );
	}
	return root;
}

export function toHtml( root: Node ) {
	const holder = inert.createElement( 'div' );
	holder.append( root.cloneNode( true ) );
	return holder.innerHTML;
}

export const isHidden = ( element: Element ) =>
	element.matches( HIDDEN ) ||
	HIDING_STYLE.test( element.getAttribute( 'style' ) ?? '' );

export const isWithinHidden = ( element: Element | null ): boolean =>
	!! element &&
	( isHidden( element ) || isWithinHidden( element.parentElement ) );

export const selectAll = ( scope: ParentNode, selector: string ) =>
	Array.from( scope.querySelectorAll( selector ) );

/** A text node, or what stands between two: a line end, or '' for the edge of an inline element. */
export type TextPart = Node | '\n' | '';

// `without` is a selector for the elements whose text is left out.
export function textParts(
	node: Node,
	without = '',
	parts: TextPart[] = []
): TextPart[] {
	const element = isElement( node ) ? node : undefined;
	if ( node.nodeType === 3 ) {
		parts.push( node );
	} else if (
		element &&
		( isHidden( element ) || element.matches( TEXTLESS ) )
	) {
		return parts;
	} else if (
		node.nodeValue === INNER_BLOCKS ||
		( without && element?.matches( without ) )
	) {
		parts.push( '\n' );
	} else if ( node.nodeValue === null ) {
		const edge = element?.matches( LINES ) ? '\n' : '';
		parts.push( edge );
		for ( let child = node.firstChild; child; child = child.nextSibling ) {
			textParts( child, without, parts );
		}
		parts.push( edge );
	}
	return parts;
}

export const tidy = ( text: string ) =>
	getText(
		text.replace( /  +/g, ' ' ).replace( / ?\n[ \n]*/g, '\n' ),
		false
	);

// With `toCount`, every tag ends a word, as in the editor's word count.
export function textOf( node: Node, without = '', toCount = false ) {
	const text = textParts( node, without )
		.map( ( part ) =>
			typeof part === 'string'
				? part
				: part.nodeValue?.replace( /[\t\n\f\r]/g, ' ' )
		)
		.join( toCount ? '\n' : '' );
	return toCount ? text : tidy( text );
}
