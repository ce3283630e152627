import { setTimeout as sleep } from 'node:timers/promises';
import { logIn } from '../../tests/e2e/support/log-in.js';

/** Longer than the plugin's own delay, so that every key gets a pass of its own: the worst case. */
const PAUSE = 150;

/** Milliseconds of CPU time, in 300, below which the editor counts as idle. */
const IDLE = 10;

// Opens the editor in a browser context of its own, with the plugin on or off.
export async function openTab( browser, site, { isOn, warmUp } ) {
	const context = await browser.newContext( {
		baseURL: site.url,
		viewport: { width: 1280, height: 800 },
		reducedMotion: 'reduce',
	} );
	context.setDefaultTimeout( 90000 );
	await context.addCookies(
		isOn ? [] : [ { name: 'bench_off', value: '1', url: site.url } ]
	);
	await logIn( context, 'admin' );

	const page = await context.newPage();
	page.on( 'dialog', ( dialog ) => dialog.accept() );
	const cdp = await context.newCDPSession( page );
	const metric = async ( name ) =>
		( await cdp.send( 'Performance.getMetrics' ) ).metrics.find(
			( each ) => each.name === name
		).value;
	const cpuTime = async ( work ) => {
		const start = await metric( 'ThreadTime' );
		await work();
		return ( ( await metric( 'ThreadTime' ) ) - start ) * 1000;
	};
	const rest = async () => {
		await page.evaluate(
			() =>
				new Promise( ( resolve ) =>
					requestAnimationFrame( () => setTimeout( resolve ) )
				)
		);
		await sleep( PAUSE );
	};
	const press = async ( key ) => {
		await page.keyboard.press( key );
		await rest();
	};
	const visit = async ( id ) => {
		await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );
		// Polling with a locator would spend main-thread time of its own.
		await page.waitForFunction(
			() =>
				document
					.querySelector( '[name="editor-canvas"]' )
					?.contentDocument?.querySelector( 'p[data-block]' ),
			null,
			{ polling: 50 }
		);
		await page.evaluate( () =>
			document
				.querySelector( '[name="editor-canvas"]' )
				.contentDocument.querySelector( 'p[data-block]' )
				.focus()
		);
		await press( 'x' );
		await page.waitForFunction(
			() => wp.data.select( 'core/editor' ).isEditedPostDirty(),
			null,
			{ polling: 50 }
		);
		await page.evaluate( () =>
			wp.data.dispatch( 'core/editor' ).lockPostAutosaving( 'bench' )
		);
	};

	// The first visit fills the caches.
	await visit( warmUp );
	await page.goto( '/wp-includes/images/blank.gif' );
	await cdp.send( 'Performance.enable' );

	return {
		page,
		press,
		close: () => context.close(),
		load: ( id, issues ) =>
			cpuTime( async () => {
				await visit( id );
				await page.waitForFunction(
					( count ) =>
						! wp.validation ||
						wp.data.select( 'core/validation' ).getInvalidBlocks()
							.length === count,
					issues,
					{ polling: 50 }
				);
				// What either editor has put off until it is idle counts too.
				while ( ( await cpuTime( () => sleep( 300 ) ) ) > IDLE ) {}
			} ),
		async setSidebar( isOpen ) {
			await page.evaluate( ( open ) => {
				const areas = wp.data.dispatch( 'core/interface' );
				return open
					? areas.enableComplementaryArea(
							'core',
							'core-validation/validation-sidebar'
						)
					: areas.disableComplementaryArea( 'core' );
			}, isOpen );
			await rest();
		},
		// Shows a page of rows, with the first one's field open, and puts the caret back.
		async openRows() {
			await page
				.getByRole( 'button', { name: /\d+ places/ } )
				.first()
				.click();
			await page
				.getByRole( 'button', { name: 'Apply', exact: true } )
				.waitFor();
			// The bare editor has no pointer over it, which the browser would look under after each key.
			await page.mouse.move( -1, -1 );
			await page.evaluate( () =>
				document
					.querySelector( '[name="editor-canvas"]' )
					.contentDocument.querySelector( 'p[data-block]' )
					.focus()
			);
			await rest();
		},
		keystroke: ( key ) => cpuTime( () => press( key ) ),
		cdp,
		cpuTime,
		async heap() {
			await cdp.send( 'HeapProfiler.collectGarbage' );
			await cdp.send( 'HeapProfiler.collectGarbage' );
			return ( await metric( 'JSHeapUsedSize' ) ) / 2 ** 20;
		},
	};
}
