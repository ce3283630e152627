import fc from 'fast-check';
import { ElementView } from '../../../src/engine/markup/element';
import { Markup } from '../../../src/engine/markup/markup';
import { nameOf } from '../../../src/engine/markup/name';
import {
	isWithinHidden,
	parseMarkup,
	selectAll,
	textOf,
} from '../../../src/engine/markup/tree';

// In these, T stands for a text and V for a value.
const SHAPES = [
	'<p>T<a href="V">T</a>T<a href="V" title="Tip">T</a></p>',
	'<p><a href="V" href="V" download>T</a></p>',
	'<p><a title="x href=" href="V">T<em>T</em></a></p>',
	'<p><a href="V" aria-label="Label">T</a><a href="V" role="img">T</a></p>',
	'<h2 class="wp-block-heading">T</h2><h7>T</h7><abbr>T</abbr>',
	'<figure><img src="V" alt="V"/><figcaption>T</figcaption></figure>',
	'<a href="V"><img alt="V" title="Tip" alt="V"></a>',
	'<img alt alt="V" src="V"><img src="V" data-alt="Other" alt="V" />',
	'<p hidden><a href="V">T</a></p><a href="V">T</a>',
	'<xmp><a href="V">T</a></xmp><a href="V">T</a>',
	'<svg><a href="V"/>T</a></svg>',
	'<p><a href="V">T</p>T</a><a href="V">T</a>',
];
const TEXTS = [ '', ' ', 'Map', ' a\n b ', 'Q&amp;A', 'a > b', 'x href="y"' ];
const VALUES = [ '', ' ', '#top', '&#35;top', '/A.PDF', 'a>b', 'a\r\nb' ];
const SELECTORS = [
	'*',
	'a[href^="#"]',
	"a[href^='#']",
	'a:not([href^="#"])',
	'[href$=".pdf" i], [src*="a>"]',
	'[href="\\23 top"]',
	'img[alt=""]',
	'img[alt=" "]',
];

const noReferences = () => [];

function byParsing( html ) {
	const root = parseMarkup( html );
	const all = selectAll( root, '*' );
	return {
		text: textOf( root ),
		matches: SELECTORS.map( ( selector ) =>
			selectAll( root, selector )
				.filter( ( node ) => ! isWithinHidden( node ) )
				.map( ( node ) => all.indexOf( node ) )
		),
		elements: all.map( ( node ) => ( {
			tag: node.localName,
			name: nameOf( node, noReferences ),
			attributes: Object.fromEntries(
				Array.from( node.attributes, ( each ) => [
					each.name,
					each.value,
				] )
			),
		} ) ),
	};
}

const viewOf = ( markup, at ) =>
	new ElementView( markup, at, 'block', noReferences );

test.each( SHAPES )(
	'blocks like %s read as each does when parsed',
	( shape ) => {
		const fillings = fc.tuple(
			...shape
				.match( /\b[TV]\b/g )
				.map( ( slot ) =>
					fc.constantFrom( ...( slot === 'T' ? TEXTS : VALUES ) )
				)
		);
		for ( const filling of fc.sample( fillings, {
			seed: 1,
			numRuns: 80,
		} ) ) {
			const html = shape.replace( /\b[TV]\b/g, () => filling.shift() );
			const expected = byParsing( html );
			const markup = new Markup( html );
			expect( {
				html,
				text: markup.text(),
				matches: SELECTORS.map( ( selector ) =>
					markup.select( selector )
				),
				elements: expected.elements.map( ( each, at ) => {
					const { tag, name, attributes } = viewOf( markup, at );
					return { tag, name, attributes };
				} ),
			} ).toEqual( { html, ...expected } );
		}
	}
);

test( 'of many plain blocks with a link, only the first is parsed', () => {
	const root = jest.spyOn( Markup.prototype, 'root', 'get' );
	for ( let index = 0; index < 20; index++ ) {
		const markup = new Markup(
			`<p class="plain">See <a href="/${ index }">map ${ index }</a>.</p>`
		);
		expect( markup.select( 'a[href^="#"]' ) ).toEqual( [] );
		expect( viewOf( markup, 1 ).attributes.href ).toBe( `/${ index }` );
		expect( viewOf( markup, 1 ).name ).toBe( `map ${ index }` );
	}
	expect( new Set( root.mock.contexts ).size ).toBe( 1 );
	root.mockRestore();
} );
