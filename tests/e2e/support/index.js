const {
	test: base,
	expect,
} = require( '@wordpress/e2e-test-utils-playwright' );
const { installScenario, takeLog } = require( './site' );
const { containing, Writer } = require( './writer' );

const SITE = process.env.WP_SITE;

/*
 * The editor redraws unselected blocks in idle callbacks. Chromium may hold those back until its next
 * frame, and a page with no caret and a still pointer has none coming.
 */
function keepDrawing() {
	if ( window === window.top ) {
		setInterval( () => window.requestAnimationFrame( () => {} ), 200 );
	}
}

const test = base.extend( {
	// Every test also proves that PHP logged nothing, and that no script threw or complained of this plugin.
	site: [
		async ( { page, requestUtils }, provide ) => {
			const complaints = [];
			page.on( 'pageerror', ( error ) => complaints.push( error.stack ) );
			page.on( 'console', ( message ) => {
				const isOurs = /Validation API|validation-api/.test(
					message.text() + message.location().url
				);
				if (
					isOurs &&
					[ 'error', 'warning' ].includes( message.type() ) &&
					! message.text().startsWith( 'Failed to load' )
				) {
					complaints.push( message.text() );
				}
			} );
			page.on( 'dialog', ( dialog ) => dialog.accept() );
			await page.addInitScript( keepDrawing );
			installScenario( SITE );
			await requestUtils.rest( {
				method: 'POST',
				path: '/tests/v1/reset',
			} );
			takeLog( SITE );

			await provide( {
				use: ( scenario ) => installScenario( SITE, scenario ),
				takeLog: () => takeLog( SITE ),
				takeComplaints: () => complaints.splice( 0 ),
			} );

			expect( complaints ).toEqual( [] );
			expect( takeLog( SITE ) ).toBe( '' );
		},
		{ auto: true },
	],
	writer: ( { page, requestUtils }, provide ) =>
		provide( new Writer( page, requestUtils ) ),
} );

const isOldest = /^6\.[78]/.test( process.env.WP_RELEASE );

module.exports = {
	test,
	expect,
	isOldest,
	containing,
	...require( './content' ),
};
