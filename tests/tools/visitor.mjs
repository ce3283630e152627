import assert from 'node:assert/strict';

// Logs in through the login form, and gives that user's requests.
export async function logIn( { url }, user ) {
	const cookies = [];
	async function request( address, options = {} ) {
		const response = await fetch( url + address, {
			...options,
			redirect: 'manual',
			headers: { ...options.headers, cookie: cookies.join( '; ' ) },
		} );
		for ( const cookie of response.headers.getSetCookie() ) {
			cookies.push( cookie.split( ';' )[ 0 ] );
		}
		return response;
	}
	async function page( address ) {
		const response = await request( address );
		assert.equal( response.status, 200, address );
		return response.text();
	}

	await page( '/wp-login.php' );
	await request( '/wp-login.php', {
		method: 'POST',
		body: new URLSearchParams( { log: user, pwd: 'password' } ),
	} );
	const nonce = await page( '/wp-admin/admin-ajax.php?action=rest-nonce' );

	// With data, it is a POST.
	const rest = ( route, data ) =>
		request( `/?rest_route=${ route }`, {
			method: data ? 'POST' : 'GET',
			body: data && JSON.stringify( data ),
			headers: {
				'X-WP-Nonce': nonce,
				'Content-Type': 'application/json',
			},
		} );
	return { request, page, rest };
}
