import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { claimPort, serve } from '../lib/server.mjs';
import { PLUGINS, ROOT } from '../lib/settings.mjs';
import { capture, say, which } from '../lib/shell.mjs';
import { createSite } from '../lib/site.mjs';
import { findChromium } from '../lib/system.mjs';
import { report, reportRatio, rounds } from './figures.mjs';
import { openTab } from './tab.mjs';

const KEYS = 20;

/** Blocks, one in how many fails, and rounds. */
const SIZES = [
	[ 1000, 20, 15 ],
	[ 100, 20, 3 ],
	[ 3000, 20, 3 ],
	[ 1000, 1, 7 ],
];

// On one core where that can be had: a thread that moves between cores, or shares them, takes a varying time for the same work.
async function launch( isPinned ) {
	const start = () => chromium.launch( { executablePath: findChromium() } );
	if ( ! isPinned || ! which( 'taskset' ) ) {
		return start();
	}
	const affinity = ( ...list ) =>
		capture( 'taskset', [ '-cp', ...list, String( process.pid ) ] );
	const cores = affinity().match( /(\d+)[\d,-]*\s*$/ );
	// The browser inherits it.
	affinity( cores[ 1 ] );
	try {
		return await start();
	} finally {
		affinity( cores[ 0 ].trim() );
	}
}

export async function withEditor( work, isPinned = true ) {
	const site = await createSite( 'bench', {
		port: await claimPort(),
		plugins: PLUGINS,
	} );
	for ( const file of [
		'tools/bench/switch.php',
		'tests/e2e/support/preferences.php',
	] ) {
		fs.copyFileSync(
			path.join( ROOT, file ),
			path.join(
				site.dir,
				'wp-content/mu-plugins',
				path.basename( file )
			)
		);
	}
	const server = await serve( site );
	const browser = await launch( isPinned );
	const post = ( ...size ) =>
		site.php( 'tools/bench/post.php', ...size.map( String ) );
	if ( process.env.BENCH_GUIDE ) {
		site.php( 'tools/bench/guide.php', process.env.BENCH_GUIDE );
	}
	const warmUp = post( 5, 20 );
	say( `WordPress ${ site.release }, Chromium ${ browser.version() }` );
	await work( post, ( isOn ) => openTab( browser, site, { isOn, warmUp } ) );
	await browser.close();
	await server.stop();
}

// From a key going down to the class changing on its block, in milliseconds.
async function timeToShow( { page, press }, key ) {
	await page.evaluate( () => {
		const canvas = document.querySelector(
			'[name="editor-canvas"]'
		).contentDocument;
		const block = canvas.querySelector( 'p[data-block]' );
		const isMarked = () =>
			block.classList.contains( 'validation-api-block-warning' );
		const was = isMarked();
		let start;
		canvas.addEventListener(
			'keydown',
			() => ( start = performance.now() ),
			{ once: true, capture: true }
		);
		window.shown = new Promise( ( resolve ) =>
			new MutationObserver(
				() => isMarked() !== was && resolve( performance.now() - start )
			).observe( block, { attributes: true } )
		);
	} );
	await press( key );
	return page.evaluate( () => window.shown );
}

async function measureRound( open, id, blocks, every, isOnFirst ) {
	const found = {};
	const order = isOnFirst ? [ 'on', 'off' ] : [ 'off', 'on' ];
	const tabs = {};
	// One after the other: two logins at once would cost one its session.
	for ( const mode of order ) {
		tabs[ mode ] = await open( mode === 'on' );
	}

	// Side by side, so that whatever else slows the machine slows both.
	const inBoth = ( work ) => Promise.all( order.map( work ) );
	await inBoth(
		async ( mode ) =>
			( found[ `load ${ mode }` ] = await tabs[ mode ].load(
				id,
				blocks / every
			) )
	);
	await inBoth( async ( mode ) => {
		await tabs[ mode ].setSidebar( false );
		for ( let key = 0; key < 10; key++ ) {
			await tabs[ mode ].press( 'a' );
		}
	} );

	// The two editors take turns, key by key.
	for ( const sidebar of [ 'shut', 'open' ] ) {
		if ( sidebar === 'open' ) {
			found.opening = await tabs.on.cpuTime( () =>
				tabs.on.setSidebar( true )
			);
			await tabs.on.openRows();
			// A page's first locator puts 0.8 MB of Playwright's own into its heap.
			await tabs.off.page.getByRole( 'button' ).count();
			await inBoth( ( mode ) => tabs[ mode ].press( 'a' ) );
		}
		for ( let key = 0; key < KEYS * 2; key++ ) {
			const mode = order[ key % 2 ];
			found[ `${ sidebar } ${ mode }` ] =
				( found[ `${ sidebar } ${ mode }` ] ?? 0 ) +
				( await tabs[ mode ].keystroke( 'a' ) ) / KEYS;
		}
	}
	// One more letter makes placeholder text of it.
	await tabs.on.page.keyboard.type( ' lorem ipsu ' );
	await tabs.on.press( 'ArrowLeft' );
	found.latency =
		every > 1
			? Math.max(
					await timeToShow( tabs.on, 'm' ),
					await timeToShow( tabs.on, 'Backspace' )
				)
			: undefined;
	// Last, since a forced collection slows the keys that follow it.
	await inBoth( async ( mode ) => {
		found[ `heap ${ mode }` ] = await tabs[ mode ].heap();
		await tabs[ mode ].close();
	} );
	return found;
}

export const benchEditor = () =>
	withEditor( async ( post, open ) => {
		for ( const file of [ 'build/validation-api.js', 'build/list.js' ] ) {
			say(
				`${ file }: ${ gzipSync( fs.readFileSync( path.join( ROOT, file ) ) ).length } bytes gzipped`
			);
		}
		for ( const [ blocks, every, usual ] of SIZES.filter(
			( [ size, oneIn ] ) =>
				! process.env.BENCH_BLOCKS ||
				process.env.BENCH_BLOCKS.split( ',' ).includes(
					oneIn > 1 ? String( size ) : 'failing'
				)
		) ) {
			const id = post( blocks, every );
			const results = [];
			for ( let round = 0; round < rounds( usual ); round++ ) {
				results.push(
					await measureRound( open, id, blocks, every, round % 2 )
				);
			}
			const all = ( name ) => results.map( ( found ) => found[ name ] );
			const ratio = ( label, name, unit ) =>
				reportRatio(
					label,
					all( `${ name } on` ),
					all( `${ name } off` ),
					unit
				);
			say(
				`\n${ blocks } blocks, ${ blocks / every } issues, ${ results.length } rounds`
			);
			ratio( 'Keystroke, sidebar shut', 'shut', 'ms' );
			ratio( 'Keystroke, sidebar open', 'open', 'ms' );
			ratio( 'Load, until it has taken input and is idle', 'load', 'ms' );
			ratio( 'Heap', 'heap', 'MB' );
			report( 'Opening the sidebar, ms', all( 'opening' ) );
			if ( every > 1 ) {
				report(
					'Key to outline, slower of on and off, ms',
					all( 'latency' )
				);
			}
		}
	} );

// Runs in the editor. The changes stay out of the undo history, which would otherwise grow in any editor.
async function insertAndRemove( cycles ) {
	const canvas = wp.data.dispatch( 'core/block-editor' );
	const change = async ( action, clientId, isListed ) => {
		canvas.__unstableMarkNextChangeAsNotPersistent();
		action();
		do {
			await new Promise( ( resolve ) => setTimeout( resolve, 20 ) );
		} while (
			wp.validation &&
			( wp.data.select( 'core/validation' ).getBlockValidation( clientId )
				.mode ===
				'error' ) !==
				isListed
		);
	};
	for ( let cycle = 0; cycle < cycles; cycle++ ) {
		const block = wp.blocks.createBlock( 'core/paragraph', {
			content: '<a href="/a"></a>',
		} );
		await change(
			() => canvas.insertBlock( block, 1, undefined, false ),
			block.clientId,
			true
		);
		await change(
			() => canvas.removeBlock( block.clientId, false ),
			block.clientId,
			false
		);
	}
}

export const benchMemory = () =>
	withEditor( async ( post, open ) => {
		const id = post( 1000, 20 );
		const tabs = [ await open( true ), await open( false ) ];
		const series = async ( isOn ) => {
			const tab = tabs[ isOn ? 0 : 1 ];
			await tab.load( id, 50 );
			await tab.setSidebar( isOn );
			const heaps = [];
			for ( const cycles of [ 20, 100, 100, 100, 100, 100 ] ) {
				await tab.page.evaluate( insertAndRemove, cycles );
				heaps.push( await tab.heap() );
			}
			return heaps;
		};
		const [ on, off ] = await Promise.all( [
			series( true ),
			series( false ),
		] );
		say(
			'1000 blocks. Heap after 20 insert-and-remove cycles to warm up, and after each 100 more:'
		);
		on.forEach( ( heap, index ) =>
			say(
				`  ${ String( index * 100 ).padStart( 3 ) }  ${ ( heap / off[ index ] ).toFixed( 3 ) }×  ${ heap.toFixed( 1 ) } against ${ off[ index ].toFixed( 1 ) } MB`
			)
		);
	} );
