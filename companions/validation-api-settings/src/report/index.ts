/**
 * Follows the scan on the report's screen, and drives it where WP-Cron doesn't. The screen itself is drawn by the server.
 */
import { speak } from '@wordpress/a11y';
import apiFetch from '@wordpress/api-fetch';
import { __, sprintf } from '@wordpress/i18n';
import './report.scss';

interface Status {
	isDone: boolean;
	shouldDrive: boolean;
	value: number;
	max: number;
	text: string;
}

interface Failure {
	message?: string;
	data?: { status?: number };
}

const PATH = '/validation-api-settings/v1/scan';
const PAUSE = 4000;

// A post that ends PHP fails one request, and the next steps over it.
const MAX_FAILURES = 10;

const wait = ( time: number ) =>
	new Promise( ( resolve ) => setTimeout( resolve, time ) );

const renewed = ( page: Document ) => [
	...page.querySelectorAll( '[data-renewed]' ),
];

async function follow( box: HTMLElement ) {
	const bar = box.querySelector( 'progress' )!;
	const label = box.querySelector( 'span' )!;
	let status: Status = JSON.parse( box.dataset.status! );
	if ( status.isDone ) {
		return;
	}

	let isTouched = false;
	for ( const part of renewed( document ) ) {
		part.addEventListener( 'input', () => ( isTouched = true ) );
	}

	for ( let failures = 0; ! status.isDone; ) {
		await wait( status.shouldDrive ? failures * 500 : PAUSE );
		try {
			status = await apiFetch< Status >( {
				path: PATH,
				method: status.shouldDrive ? 'POST' : 'GET',
			} );
			failures = 0;
		} catch ( error ) {
			const { message, data } = error as Failure;
			if ( ++failures >= MAX_FAILURES || data?.status === 403 ) {
				label.textContent = sprintf(
					/* translators: %s: An error message. */
					__(
						'This page can no longer follow the scan. Reload it to try again. %s',
						'validation-api-settings'
					),
					// WordPress words a fatal error in HTML.
					new DOMParser().parseFromString(
						message ?? '',
						'text/html'
					).body.textContent ?? ''
				);
				speak( label.textContent, 'assertive' );
				return;
			}
		}
		bar.max = status.max;
		bar.value = status.value;
		label.textContent = status.text;
	}

	bar.hidden = true;
	const page = await fetchPage();
	// Nothing is replaced under someone who is using it.
	const isInUse =
		isTouched ||
		renewed( document ).some( ( part ) => part.matches( ':focus-within' ) );
	if ( page && ! isInUse ) {
		renew( page );
	} else {
		label.after( reloadButton() );
	}
	speak( status.text );
}

async function fetchPage() {
	try {
		const text = await ( await fetch( window.location.href ) ).text();
		const page = new DOMParser().parseFromString( text, 'text/html' );
		return renewed( page ).length === renewed( document ).length && page;
	} catch {
		return false;
	}
}

function renew( page: Document ) {
	// On a phone, WordPress unfolds a row by a listener on the table's body, which therefore stays.
	const body = document.getElementById( 'the-list' )!;
	const fresh = page.getElementById( 'the-list' )!;
	const parts = renewed( page );
	renewed( document ).forEach( ( part, index ) =>
		part.replaceWith( parts[ index ] )
	);
	body.replaceChildren( ...fresh.children );
	fresh.replaceWith( body );
}

function reloadButton() {
	const button = Object.assign( document.createElement( 'button' ), {
		type: 'button',
		className: 'button button-primary',
		textContent: __( 'Show the new results', 'validation-api-settings' ),
	} );
	button.addEventListener( 'click', () => window.location.reload() );
	return button;
}

const box = document.getElementById( 'validation-report-progress' );
if ( box ) {
	follow( box );
}
