// Logs a browser context in. The first request gets the cookie that WordPress tests for.
async function logIn( { request }, user ) {
	await request.get( '/wp-login.php' );
	await request.post( '/wp-login.php', {
		form: { log: user, pwd: 'password' },
		maxRedirects: 0,
	} );
}

module.exports = { logIn };
