/** The twin of includes/Markup/Markup.php and Shape.php. */
import { decodeEntities } from '@wordpress/html-entities';
import {
	isWithinHidden,
	LINES,
	parseMarkup,
	selectAll,
	TEXTLESS,
	textOf,
	tidy,
	toHtml,
} from './tree';

/** A tag as the editor writes it. */
const PLAIN_TAG = /<\/?[a-z][a-z0-9]*(?: [a-z-]+(?:="[^"<]*")?)* ?\/?>/g;
const ELEMENT_START = /<[a-z][^<]*(?:<\/\w+>)?/g;
const LINE_TAG = new RegExp( `^</?(?:${ LINES.replace( /,/g, '|' ) })\\b` );

/** Links and images differ in these. Of their values, a model shares only whether they are empty. */
const VARYING = /( (?:href|src|alt)=")[^"]+"|="[^"]*"/g;

/** Where a selector may compare one of those, and how the value that it asks for begins. */
const ASKS_MORE =
	/\\|\[\s*(?:href|src|alt)\s*(?:[~|^$*]=|=(?!""))"?([\w#./:=-]*)/g;

/** For the tags of plain markup, the first markup that had them. */
const models = new Map< string, Markup >();

const NOWHERE: number[] = [];

const tagsOf = ( html: string ) =>
	String( html.toLowerCase().match( /<\/?[a-z][a-z0-9]*/g ) );

/*
 * The content of one block. Typing changes only its text, and most blocks differ in nothing else. So what
 * follows from its tags is asked of a model that has the same, and it is parsed only when that won't do.
 */
export class Markup {
	private model: Markup = this;
	private isVarying = false;
	private tree?: DocumentFragment;
	private all?: Element[];
	private found?: Map< string, number[] >;
	private sources?: string[];
	private whole?: string;
	private isSound?: boolean;

	constructor( readonly html: string ) {
		const tags =
			html.length < 16384 ? ( html.match( PLAIN_TAG ) ?? [] ) : [];
		const key = tags.join( '' ).replace( VARYING, ( whole, start ) => {
			this.isVarying ||= !! start;
			return start ? `${ start }*"` : whole;
		} );
		// What a browser makes of a table, or of markup that it must repair, depends on the text too.
		if (
			tags.length === html.split( '<' ).length - 1 &&
			! key.includes( '<table' )
		) {
			if ( models.size > 2048 ) {
				models.clear();
			}
			const model = models.get( key );
			if ( ! model ) {
				models.set( key, this );
			} else if ( model.isAsWritten ) {
				this.model = model;
			}
		}
	}

	get root() {
		return ( this.tree ??= parseMarkup( this.html ) );
	}

	get elements() {
		return ( this.all ??= selectAll( this.root, '*' ) );
	}

	/** False if a browser would add or drop a tag. */
	get isAsWritten() {
		return ( this.isSound ??=
			tagsOf( this.html ) === tagsOf( toHtml( this.root ) ) );
	}

	tagAt( at: number ) {
		return this.model.elements[ at ].localName.toLowerCase();
	}

	// An element's start tag, its first text and any end tag after that, if they can be read without parsing.
	sourceOf( at: number ) {
		const { html, model } = this;
		const sources = ( this.sources ??=
			( model !== this && html.match( ELEMENT_START ) ) || [] );
		return sources.length === model.elements.length &&
			! /[&\r\0]/.test( sources[ at ] )
			? sources[ at ]
			: '';
	}

	private search( selector: string ) {
		if ( ! this.root.querySelector( selector ) ) {
			return NOWHERE;
		}
		const matches = new Set( selectAll( this.root, selector ) );
		return this.elements.flatMap( ( each, at ) =>
			matches.has( each ) && ! isWithinHidden( each ) ? at : []
		);
	}

	// The places among its elements of those that match, and are content.
	select( selector: string ): number[] {
		const { html, model } = this;
		const found = ( model.found ??= new Map< string, number[] >() );
		let places = found.get( selector );
		if ( ! places ) {
			const asked = this.isVarying
				? [ ...selector.toLowerCase().matchAll( ASKS_MORE ) ]
				: [];
			if (
				asked.some(
					( [ , start = '' ] ) =>
						html.includes( '&' ) ||
						html.toLowerCase().includes( start )
				)
			) {
				return this.search( selector );
			}
			// All that have none of the values get one answer too, which need not be the model's.
			const key = asked.length ? `!${ selector }` : selector;
			places =
				found.get( key ) ??
				( asked.length ? this : model ).search( selector );
			found.set( key, places );
		}
		return places;
	}

	// Of one element, or of the whole. `without` and `toCount` are as textOf() takes them.
	text( at?: number, without = '', toCount = false ): string {
		const { html, model } = this;
		const isWhole =
			at === undefined ||
			( ! at &&
				model.root.childElementCount === 1 &&
				html.startsWith( '<' ) &&
				html.endsWith( `</${ model.elements[ 0 ].localName }>` ) );
		if (
			! isWhole ||
			toCount ||
			( without && this.select( without ).length )
		) {
			const node = at === undefined ? this.root : this.elements[ at ];
			return textOf( node, without, toCount );
		}
		return ( this.whole ??=
			model !== this &&
			this.select( '*' ).length === model.elements.length &&
			! this.select( TEXTLESS ).length
				? tidy(
						decodeEntities(
							html.replace( PLAIN_TAG, ( tag ) =>
								LINE_TAG.test( tag ) ? '\v' : ''
							)
						)
							.replace( /[\t\n\f\r]/g, ' ' )
							.replace( /\v/g, '\n' )
					)
				: textOf( this.root ) );
	}
}
