const fs = require( 'node:fs' );
const { test, expect, image, ALT, SUBTITLE } = require( './support' );

/*
 * A request with `?pause` stops just before its row is written, until another request has come to the same post.
 * That one has then either found the lock taken, or finished.
 */
const PAUSE = `
	$flag = fn( $name ) => WP_CONTENT_DIR . "/$name.flag";
	if ( isset( $_GET['pause'] ) ) {
		add_action( 'pre_post_update', function () use ( $flag ) {
			touch( $flag( 'paused' ) );
			while ( ! file_exists( $flag( 'arrived' ) ) ) {
				usleep( 10000 );
			}
		} );
	} elseif ( isset( $_GET['second'] ) ) {
		add_filter( 'query', function ( $sql ) use ( $flag ) {
			if ( preg_match( '/^SELECT .*_wp_validation_saving_/', $sql ) ) {
				touch( $flag( 'arrived' ) );
			}
			return $sql;
		} );
		add_action( 'shutdown', fn() => touch( $flag( 'arrived' ) ) );
	}`;

const flag = ( name ) => `${ process.env.WP_SITE }/wp-content/${ name }.flag`;

async function interleave( first, second ) {
	for ( const name of [ 'paused', 'arrived' ] ) {
		fs.rmSync( flag( name ), { force: true } );
	}
	const answer = first();
	await expect.poll( () => fs.existsSync( flag( 'paused' ) ) ).toBe( true );
	return Promise.all( [ answer, second() ] );
}

test( 'requests that save one post take turns', async ( {
	site,
	writer,
	page,
} ) => {
	site.use( {
		checks: [ ALT, SUBTITLE ],
		php: `register_post_meta( 'post', 'subtitle', array( 'single' => true, 'show_in_rest' => true ) );`,
		raw: `${ PAUSE }
			add_filter( 'use_block_editor_for_post', '__return_false' );`,
	} );
	const nonce = await (
		await page.request.get( '/wp-admin/admin-ajax.php?action=rest-nonce' )
	).text();
	const update = async ( id, role, data ) => {
		const response = await page.request.post(
			`/?rest_route=/wp/v2/posts/${ id }&${ role }`,
			{ data, headers: { 'X-WP-Nonce': nonce } }
		);
		return response.status();
	};
	const create = ( status ) =>
		writer.create( {
			status,
			content: 'A tpyo',
			meta_input: { subtitle: 'In June' },
		} );

	await test.step( 'a form that is refused leaves a correction', async () => {
		const id = await create( 'publish' );
		await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );
		const form = {
			action: 'editpost',
			post_ID: id,
			_wpnonce: await page.locator( '#_wpnonce' ).inputValue(),
			content: image( '' ),
		};
		const [ , status ] = await interleave(
			() => page.request.post( '/wp-admin/post.php?pause', { form } ),
			() => update( id, 'second', { content: 'A typo' } )
		);
		expect( status ).toBe( 200 );
		expect( ( await writer.stored( id ) ).content ).toBe( 'A typo' );
	} );

	const publish = { status: 'publish' };
	const empty = { meta: { subtitle: '' } };
	for ( const [ first, second, status, subtitle ] of [
		[ publish, empty, 'publish', 'In June' ],
		[ empty, publish, 'draft', '' ],
	] ) {
		await test.step( `the second of two is refused: ${ status }`, async () => {
			const id = await create( 'draft' );
			expect(
				await interleave(
					() => update( id, 'pause', first ),
					() => update( id, 'second', second )
				)
			).toEqual( [ 200, 400 ] );
			expect( await writer.stored( id ) ).toMatchObject( {
				status,
				meta: { subtitle: [ subtitle ] },
			} );
		} );
	}
} );
