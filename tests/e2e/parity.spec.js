const fs = require( 'node:fs' );
const { test, expect } = require( './support' );
const { readCorpus } = require( './support/corpus' );

// Runs in the editor.
function compare( corpus ) {
	const found = { differences: [], skipped: {}, compared: 0 };

	// The server gives markup as it was saved, and the editor as the browser writes it out again.
	const rewrite = ( html ) =>
		Object.assign( document.createElement( 'template' ), {
			innerHTML: html,
		} ).innerHTML;
	const plain = ( value, definition ) => {
		if ( [ 'rich-text', 'html' ].includes( definition?.source ) ) {
			return rewrite( String( value ?? '' ) );
		}
		if ( ! value || typeof value !== 'object' ) {
			return value ?? null;
		}
		const inner = ( key ) =>
			Array.isArray( value ) ? definition : definition?.query?.[ key ];
		const entries = Object.keys( value )
			.sort()
			.map( ( key ) => [ key, plain( value[ key ], inner( key ) ) ] )
			.filter( ( [ , item ] ) => item !== null );
		return entries.length ? entries : null;
	};

	function visit( ours, theirs, where ) {
		const names = ( blocks ) =>
			blocks
				.map(
					( { name, attributes } ) => attributes.originalName ?? name
				)
				.join();
		if ( names( ours ) !== names( theirs ) ) {
			found.differences.push(
				`${ where }: ${ names( ours ) } is not ${ names( theirs ) }`
			);
			return;
		}
		ours.forEach(
			( { name, attributes, unreadable, innerBlocks }, index ) => {
				const definitions =
					wp.blocks.getBlockType( name )?.attributes ?? {};
				// parse() resolves no binding, and from 7.1 keeps Custom HTML outside the attributes.
				const isComparable = ( key ) =>
					key in definitions &&
					definitions[ key ].role !== 'local' &&
					! attributes.metadata?.bindings?.[ key ];
				for ( const key of unreadable.filter( isComparable ) ) {
					found.skipped[ `${ name } ${ key }` ] =
						( found.skipped[ `${ name } ${ key }` ] ?? 0 ) + 1;
				}
				for ( const key of Object.keys( attributes ).filter(
					isComparable
				) ) {
					// A block that the editor migrated gets its newer defaults only when it is next opened.
					const [ a, b ] = [
						attributes,
						theirs[ index ].attributes,
					].map( ( each ) =>
						JSON.stringify(
							plain(
								each[ key ] ?? definitions[ key ].default,
								definitions[ key ]
							)
						)
					);
					found.compared++;
					if ( a !== b ) {
						found.differences.push(
							`${ where } ${ name } ${ key }: ${ a } is not ${ b }`
						);
					}
				}
				if ( innerBlocks && theirs[ index ].name !== 'core/missing' ) {
					visit( innerBlocks, theirs[ index ].innerBlocks, where );
				}
			}
		);
	}

	corpus.forEach( ( { name, content, blocks } ) =>
		visit(
			blocks,
			wp.blocks.parse( content, { __unstableSkipMigrationLogs: true } ),
			name
		)
	);
	return found;
}

test( 'the server reads the attributes that the editor does, in all that WordPress ships @oldest', async ( {
	writer,
	page,
}, testInfo ) => {
	const corpus = readCorpus( testInfo, {
		2018: fs.readFileSync( 'tests/fixtures/2018.html', 'utf8' ),
	} );
	await writer.open( {} );
	const { differences, skipped, compared } = await page.evaluate(
		compare,
		corpus
	);
	fs.writeFileSync(
		`artifacts/parity-${ process.env.WP_VERSION }.json`,
		JSON.stringify(
			{ documents: corpus.length, compared, skipped, differences },
			null,
			'\t'
		)
	);

	expect( differences ).toEqual( [] );
	expect( corpus.length ).toBeGreaterThan( 150 );
	// Skipping everything would agree with anything.
	expect(
		Object.values( skipped ).reduce( ( sum, count ) => sum + count, 0 ) /
			compared
	).toBeLessThan( 0.05 );
} );
