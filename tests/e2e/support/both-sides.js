const { expect } = require( '@playwright/test' );
const { readCorpus } = require( './corpus' );

/** The check by which validateAll() learns of a pass. */
const PROBE = {
	scope: 'editor',
	target: 'wp_block',
	args: { namespace: 'acme', name: 'probe', error_msg: '-' },
};

// Runs in the editor. Puts each document in, with a numbered block at its end, and waits for the pass that saw that block.
async function validateAll( contents ) {
	const { select, dispatch, subscribe } = wp.data;
	const results = [];
	let passed;
	// The probe comes last, and reports each pass with the tree that it saw.
	wp.validation.registerValidator( 'acme/probe', ( { blocks } ) => {
		const paths = new Map();
		const walk = ( siblings, above ) =>
			siblings.forEach(
				( each, index ) =>
					paths.set(
						each.clientId,
						[ ...above, index ].join( '.' )
					) && walk( each.innerBlocks, [ ...above, index ] )
			);
		walk( blocks, [] );
		paths.delete( blocks.at( -1 )?.clientId );
		passed = paths;
		return `${ results.length } ${ blocks.at( -1 )?.attributes.content }`;
	} );
	for ( const [ index, content ] of contents.entries() ) {
		dispatch( 'core/editor' ).editPost( {
			content: `${ content }<!-- wp:code --><pre class="wp-block-code"><code>${ index }</code></pre><!-- /wp:code -->`,
			blocks: undefined,
		} );
		const store = select( 'core/validation' );
		await new Promise( ( resolve ) => {
			const stop = subscribe(
				() =>
					store
						.getInvalidEditorChecks()
						.some(
							( { message } ) =>
								message === `${ index } ${ index }`
						) && resolve( stop() ),
				'core/validation'
			);
		} );
		const issues = [
			...store.getInvalidBlocks().flatMap( ( each ) => each.issues ),
			...store.getInvalidEditorChecks(),
		];
		results.push(
			issues
				.filter(
					( { id, clientId } ) =>
						id !== 'acme/probe' &&
						( ! clientId || passed.has( clientId ) )
				)
				.map( ( { id, type, message, clientId, text, fixLabel } ) => ( {
					id,
					level: type,
					message,
					path: passed.get( clientId ),
					text,
					fixLabel,
				} ) )
		);
	}
	return results;
}

const toLines = ( issues ) =>
	issues
		.map( ( { id, level, path, message, text } ) =>
			[ id, level, path, message, text ].join( ' ' )
		)
		.sort();

/*
 * Validates each of `contents`, by name, as a pattern: on the server and in the editor, which must agree.
 * Gives each with its issues from the server, and `inEditor`. With `withShipped`, so it does all that WordPress ships.
 */
async function onBothSides( writer, testInfo, contents, withShipped = false ) {
	const corpus = readCorpus( testInfo, contents, withShipped );
	// The code editor renders no block, so none changes itself or calls the server.
	await writer.open( { type: 'wp_block' } );
	await writer.dispatch( 'core/editor', 'switchEditorMode', 'text' );
	const found = await writer.page.evaluate(
		validateAll,
		corpus.map( ( { content } ) => content )
	);
	const items = corpus.map( ( { name, content, issues }, index ) => ( {
		name,
		content,
		issues: issues.map( ( issue ) => ( {
			...issue,
			path: issue.path?.join( '.' ),
		} ) ),
		inEditor: found[ index ],
	} ) );
	const bySide = ( side ) =>
		Object.fromEntries(
			items.map( ( item ) => [ item.name, toLines( item[ side ] ) ] )
		);
	expect( bySide( 'inEditor' ) ).toEqual( bySide( 'issues' ) );
	return items;
}

module.exports = { PROBE, onBothSides };
