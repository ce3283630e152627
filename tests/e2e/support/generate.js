/** Seeded generators of markup and selectors. MARKUP_SEED tries another seed. */
const fc = require( 'fast-check' );

const { constantFrom: oneOf, oneof: either, tuple, array } = fc;

const sample = ( arbitrary, numRuns ) =>
	fc.sample( arbitrary, {
		seed: Number( process.env.MARKUP_SEED || 1 ),
		numRuns,
		unbiased: true,
	} );

const joined = ( arbitrary, maxLength, minLength = 0 ) =>
	array( arbitrary, { minLength, maxLength, size: 'max' } ).map( ( parts ) =>
		parts.join( '' )
	);

const sequence = ( ...parts ) =>
	tuple(
		...parts.map( ( part ) =>
			typeof part === 'string' ? fc.constant( part ) : part
		)
	).map( ( all ) => all.join( '' ) );

const sometimes = ( arbitrary, oneIn ) =>
	either(
		{ arbitrary, weight: 1 },
		{ arbitrary: fc.constant( '' ), weight: oneIn - 1 }
	);

// With odd quoting and letter case.
const attribute = ( name, values ) =>
	tuple( oneOf( ...values ), fc.nat( 5 ) ).map(
		( [ value, style ] ) =>
			[
				` ${ name.toUpperCase() }='${ value }'`,
				/^\S+$/.test( value ) && ` ${ name }=${ value } `,
				`\n${ name } = "${ value }"`,
			][ style ] || ` ${ name }="${ value }"`
	);

const WORDS = [ 'Map', 'Q&amp;A', '東京', '' ];
const naming = sequence(
	sometimes( attribute( 'aria-label', WORDS ), 8 ),
	sometimes( attribute( 'title', WORDS ), 8 ),
	sometimes(
		attribute( 'aria-labelledby', [
			'shown%',
			'unseen%',
			'blank%',
			'none%',
			'blank% shown%',
		] ),
		8
	)
);
const hiding = sometimes(
	oneOf(
		' hidden',
		' aria-hidden="true"',
		' aria-hidden="false"',
		' style="display: none"',
		' style="visibility:hidden;"'
	),
	8
);
const picture = sequence(
	oneOf( '<img', '<IMG' ),
	' src="data:,"',
	attribute( 'alt', WORDS ),
	naming,
	hiding,
	'>'
);
const { inline } = fc.letrec( ( tie ) => ( {
	inline: joined(
		either(
			{ maxDepth: 2 },
			oneOf(
				'',
				'',
				' ',
				'&nbsp;',
				'<br>',
				'<!-- A -->',
				'<script>1</script>',
				'Map'
			),
			picture,
			sequence(
				'<img src="data:,"',
				sometimes( oneOf( ' role="none"', ' role=presentation' ), 2 ),
				hiding,
				'>'
			),
			sequence(
				'<svg',
				sometimes( fc.constant( ' role="img"' ), 2 ),
				sometimes( fc.constant( ' aria-hidden="true"' ), 4 ),
				naming,
				'>',
				oneOf( '', '<title>Pin</title>', '<title></title>' ),
				'<path d="M0 0"/></svg>'
			),
			sequence( '<span', naming, hiding, '>', tie( 'inline' ), '</span>' )
		),
		2
	),
} ) );
const element = ( open, close ) =>
	sequence(
		`<${ open }`,
		naming,
		hiding,
		...( close ? [ '>', inline, `</${ close }>` ] : [ '>' ] )
	);
const control = either(
	...[
		'input',
		'INPUT TYPE=CHECKBOX',
		'input placeholder="Name"',
		'input type="hidden"',
	].map( ( open ) => element( `${ open } id="field%"` ) ),
	sequence( element( 'select id="field%"' ), '<option>A</option></select>' ),
	sequence( element( 'textarea id="field%"' ), 'A</textarea>' )
);

/** One thing that may lack a name. Each `%` is to be replaced, which keeps its ids apart from others'. */
const named = sequence(
	either(
		element( 'a href="/a"', 'a' ),
		element( 'A HREF=/a', 'a' ),
		element( 'a', 'a' ),
		element( 'button', 'button' ),
		element( 'h2', 'h2' ),
		...[
			'link',
			'button',
			'heading',
			'img',
			'checkbox',
			'textbox',
			'tab',
		].map( ( role ) =>
			element( `div tabindex="0" role="${ role }"`, 'div' )
		),
		sequence(
			'<details open>',
			element( 'summary', 'summary' ),
			'A</details>'
		),
		sequence( element( 'iframe' ), '</iframe>' ),
		sequence(
			oneOf( '<input type="button"', '<input type="submit"' ),
			sometimes( attribute( 'value', WORDS ), 2 ),
			hiding,
			'>'
		),
		sequence(
			'<input type="image" src="data:,"',
			sometimes( attribute( 'alt', WORDS ), 2 ),
			naming,
			'>'
		),
		control,
		sequence( '<label>', oneOf( ...WORDS ), control, '</label>' ),
		// Within a label, axe-core follows no `aria-labelledby`. Browsers do.
		sequence(
			'<label for="field%">',
			inline.filter( ( html ) => ! /labelledby/i.test( html ) ),
			'</label>',
			control
		),
		inline
	),
	'<p id="shown%">Shown</p><p id="unseen%" hidden>Unseen</p><p id="blank%"></p>'
);

const TAGS =
	'a b i p div span ul li dl dt dd h1 h2 button form label table tbody tr td th caption svg g pre figure details summary template x-y'.split(
		' '
	);
const attributes = joined(
	either(
		attribute( 'class', [ 'a', 'a b', 'B', 'ab' ] ),
		attribute( 'id', [ 'a', 'b' ] ),
		attribute( 'href', [ '/a', 'a/B', '', 'a&amp;b', 'a>b', '<i>' ] ),
		attribute( 'type', [ 'a', 'A' ] ),
		fc.constant( ' hidden' )
	),
	2
);
const leaf = either(
	oneOf(
		'x',
		' ',
		'a &lt; b',
		'a < b',
		'&eacute',
		'<!-- <b> -->',
		'<br/>',
		'<hr>',
		'<script><b></script>',
		'<textarea>&lt;<b></textarea>'
	),
	sequence( '<img', attributes, '>' )
);
const nestedOf = ( tags ) =>
	fc.letrec( ( tie ) => ( {
		nested: joined(
			either(
				{ maxDepth: 3 },
				leaf,
				...Array( 2 ).fill(
					tuple( oneOf( ...tags ), attributes, tie( 'nested' ) ).map(
						( [ tag, own, inner ] ) =>
							`<${ tag }${ own }>${ inner }</${ tag }>`
					)
				)
			),
			3
		),
	} ) ).nested;

/** Tags that are balanced, and tags in any order. */
const soup = either(
	nestedOf( TAGS ),
	joined(
		either(
			leaf,
			sequence(
				'<',
				oneOf( ...TAGS, 'P', 'DIV' ),
				attributes,
				oneOf( '>', '>', '/>' )
			),
			sequence( '</', oneOf( ...TAGS ), '>' )
		),
		7
	)
);

const { list } = fc.letrec( ( tie ) => {
	const compound = sequence(
		oneOf( '*', 'b', 'span', 'DIV', 'img', 'section' ),
		joined(
			either(
				{ maxDepth: 2 },
				oneOf( '.a', '.b', '.B', '#a', '[hidden]', '[ HREF ]' ),
				sequence(
					oneOf( '[href', '[class', '[type' ),
					oneOf( '=', '^=', ' $= ', '*=' ),
					oneOf( 'a', '"b"', "'a b'", '""', '"a&b"' ),
					oneOf( ']', ' i]' )
				),
				sequence( ':not(', tie( 'list' ), ')' ),
				sequence(
					oneOf( ':has(', ':has(> ', ':HAS( ' ),
					oneOf( 'b', 'span img', '.a > *', '*:not(b), img' ),
					')'
				)
			),
			1
		)
	);
	const complex = sequence(
		compound,
		joined( sequence( oneOf( ' ', '>', ' > ' ), compound ), 1 )
	);
	return {
		list: sequence( complex, sometimes( sequence( ', ', complex ), 4 ) ),
	};
} );

/** A selector with one character changed, which may make it wrong, or more than the server knows. */
const mistyped = tuple(
	list,
	fc.nat(),
	oneOf( ...' ,>+~|\\()[]"\':.#1-*=s'.split( '' ), '' )
).map(
	( [ source, at, character ] ) =>
		source.slice( 0, at % source.length ) +
		character +
		source.slice( ( at % source.length ) + 1 )
);

module.exports = {
	generateNamed: ( count ) =>
		sample( named, count ).map( ( html, index ) =>
			html.replaceAll( '%', index )
		),
	generateSoup: ( count ) => sample( soup, count ),
	generateTrees: ( count ) =>
		sample( nestedOf( [ 'b', 'span', 'div', 'section' ] ), count ),
	generateSelectors: ( count ) => sample( list, count ),
	generateMistyped: ( count ) => sample( mistyped, count ),
};
