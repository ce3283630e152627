const { test, expect, check } = require( './support' );
const { PROBE, onBothSides } = require( './support/both-sides' );
const { runPhp } = require( './support/corpus' );
const generate = require( './support/generate' );
const CASES = require( '../fixtures/markup.json' );

const label = ( fixLabel ) =>
	fixLabel ? ` > ${ fixLabel.match( /“(.*)”/ )?.[ 1 ] ?? '' }` : '';

test( 'editor and server give the findings of the table of cases @oldest', async ( {
	site,
	writer,
}, testInfo ) => {
	site.use( {
		checks: [
			PROBE,
			...CASES.map( ( { args }, index ) =>
				args.field
					? check( 'editor', 'wp_block', `case_${ index }`, args )
					: check(
							'block',
							args.attribute ? 'core/paragraph' : '*',
							`case_${ index }`,
							args
						)
			),
		],
	} );
	const items = await onBothSides(
		writer,
		testInfo,
		Object.fromEntries(
			CASES.map( ( each ) => [ each.name, each.content ] )
		)
	);
	expect(
		items.map( ( { name, inEditor }, index ) => [
			name,
			...inEditor
				.filter( ( { id } ) => id === `acme/case_${ index }` )
				.map(
					( { path = '-', text, fixLabel } ) =>
						path + ( text ? ` ${ text }` : '' ) + label( fixLabel )
				),
		] )
	).toEqual( CASES.map( ( { name, found } ) => [ name, ...found ] ) );
} );

// Runs in the browser, and gives what support/fragments.php does.
function inBrowser( [ sources, selectors ] ) {
	const inert = document.implementation.createHTMLDocument( '' );
	const roots = sources.map( ( innerHTML ) => {
		const root = inert.createDocumentFragment();
		root.append(
			...Object.assign( inert.createElement( 'div' ), { innerHTML } )
				.childNodes
		);
		return root;
	} );
	const write = ( node ) => {
		if ( node.nodeValue !== null ) {
			return node.nodeType === 3 ? node.nodeValue : '';
		}
		const own = Array.from(
			node.attributes ?? [],
			( { name, value } ) => ` ${ name }=${ value }`
		);
		const inner =
			node.localName === 'script'
				? []
				: Array.from( node.childNodes, write );
		return `(${ node.localName ?? '' }${ own.join( '' ) }:${ inner.join( '' ) })`;
	};
	const match = ( selector ) => {
		try {
			return roots.map( ( root ) => {
				const all = [ ...root.querySelectorAll( '*' ) ];
				return Array.from(
					root.querySelectorAll( selector ),
					( each ) => all.indexOf( each ) + 1
				).join();
			} );
		} catch {
			return null;
		}
	};
	return { trees: roots.map( write ), matches: selectors.map( match ) };
}

const onBoth = async ( page, testInfo, input ) => [
	runPhp( testInfo, './fragments.php', input ),
	await page.evaluate( inBrowser, input ),
];

test( "the server's tree is the browser's, unless it says that it guessed @oldest", async ( {
	page,
}, testInfo ) => {
	const sources = generate.generateSoup( 3000 );
	const [ ours, theirs ] = await onBoth( page, testInfo, [ sources, [] ] );
	const exact = sources
		.map( ( html, index ) => [
			html,
			ours.trees[ index ],
			theirs.trees[ index ],
		] )
		.filter( ( [ , tree ] ) => tree );
	expect( exact.filter( ( [ , a, b ] ) => a !== b ) ).toEqual( [] );
	// Guessing at everything would agree with anything.
	expect( exact.length ).toBeGreaterThan( sources.length * 0.7 );
} );

test( 'a selector that the server takes matches what it does in the browser', async ( {
	page,
}, testInfo ) => {
	const sound = generate.generateSelectors( 400 );
	const selectors = [ ...sound, ...generate.generateMistyped( 1200 ) ];
	const [ ours, theirs ] = await onBoth( page, testInfo, [
		generate.generateTrees( 60 ),
		selectors,
	] );
	expect(
		sound.filter( ( source, index ) => ! ours.matches[ index ] )
	).toEqual( [] );
	expect(
		selectors.filter(
			( source, index ) =>
				ours.matches[ index ] &&
				ours.matches[ index ].join( ' ' ) !==
					theirs.matches[ index ]?.join( ' ' )
		)
	).toEqual( [] );
	expect(
		ours.matches.filter( ( found ) => found?.some( Boolean ) ).length
	).toBeGreaterThan( 300 );
	expect( theirs.matches ).toContain( null );
} );

test( 'blocks that were stored alike are judged as each would be saved @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( {
		checks: [
			check( 'block', 'core/paragraph', 'lead', {
				error_msg: 'No leads.',
				selector: 'p.lead, em',
				rule: { not: { required: true } },
			} ),
		],
	} );
	await writer.open( {
		content: [ 'One', 'Two', 'Three' ].map(
			( text ) =>
				`<!-- wp:paragraph --><p>${ text }</p><!-- /wp:paragraph -->`
		),
	} );
	const [ , second, third ] = await writer.select(
		'core/block-editor',
		'getBlockOrder'
	);
	const update = ( ...args ) =>
		writer.dispatch(
			'core/block-editor',
			'updateBlockAttributes',
			...args
		);

	await update( second, { className: 'lead' } );
	await writer.expectIssues( 'No leads.' );
	await update( third, { content: '<em>Three</em>' } );
	await writer.expectIssues( 'No leads.', 'No leads.' );
	await update( second, { className: undefined } );
	await writer.expectIssues( 'No leads.' );
} );
