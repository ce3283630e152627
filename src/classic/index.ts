/** The classic editor's Validation box. It asks the server about the form, and stops a save that the server would refuse. */
import { speak } from '@wordpress/a11y';
import domReady from '@wordpress/dom-ready';
import { openBox } from '../form/focus';
import { readPage } from '../form/page';
import { watchForms } from '../form/watch';
import { showList } from './list';
import { ask, describeForm } from './request';
import './classic.scss';
import type { Answer, Keep } from './request';
import type { Page } from '../form/page';

/** A request waits for a pause in typing of this many milliseconds. */
const DELAY = 600;

function start(
	page: Page,
	form: HTMLFormElement,
	box: HTMLElement,
	list: Element
) {
	const metaKeys = new Set( Object.keys( page.keys ) );
	const publish = document.getElementById( 'publish' );
	/** The latest request. One for the same form is not made again. */
	let last:
		{ form: string; answer: Promise< Answer | undefined > } | undefined;
	let shown: Answer | undefined;
	/** The form as it was when it was let through. ACF submits it a second time. */
	let cleared: string | undefined;
	/** Once the writer has been stopped, the server's copy of their work follows what they type. */
	let keep: Keep = box.dataset.kept ? 'if_kept' : '';
	let timer: ReturnType< typeof setTimeout > | undefined;

	function show( answer?: Answer ) {
		box.classList.remove( 'is-pending' );
		box.classList.toggle( 'is-failed', ! answer );
		box.classList.toggle( 'is-kept', !! answer?.isKept );
		if ( ! answer?.stops ) {
			box.classList.remove( 'is-stopped' );
		}
		if ( answer && answer.html !== shown?.html ) {
			showList( page, list, answer.html );
			if ( shown && answer.summary !== shown.summary ) {
				speak( answer.summary );
			}
			shown = answer;
		}
	}

	// Gives the answer for the form as it is by then. An answer may name more meta keys, whose fields change what is asked.
	async function check(
		button: Element | null,
		when = keep
	): Promise< Answer | undefined > {
		const now = describeForm( page, metaKeys, button );
		if ( now !== last?.form ) {
			box.classList.add( 'is-pending' );
			last = { form: now, answer: ask( box.dataset, now, when ) };
		}
		const own = last;
		const answer = await own.answer;
		const count = metaKeys.size;
		answer?.metaKeys.forEach( ( key ) => metaKeys.add( key ) );
		if ( metaKeys.size > count ) {
			return check( button, when );
		}
		if ( own === last ) {
			show( answer );
		}
		return answer;
	}

	async function submit( button: HTMLElement | null ) {
		const sent = describeForm( page, metaKeys, button );
		// An error may have been mended elsewhere since, as in a synced pattern.
		last = undefined;
		const answer = await check( button, 'if_stopped' );
		keep = answer?.stops ? 'if_kept' : '';
		if ( answer?.stops ) {
			box.classList.add( 'is-stopped' );
			openBox( box );
			box.scrollIntoView( { block: 'nearest' } );
			box.focus();
			speak(
				`${ box.firstElementChild?.textContent } ${ answer.summary }`,
				'assertive'
			);
		} else {
			cleared = answer ? sent : describeForm( page, metaKeys, button );
			form.requestSubmit( button );
		}
	}

	// This comes before core's own listeners, which would disable the buttons and stop the autosave.
	document.addEventListener(
		'submit',
		( event ) => {
			const { target, submitter } = event;
			const isPreview =
				!! form.querySelector< HTMLInputElement >( '#wp-preview' )
					?.value;
			if (
				target === form &&
				submitter &&
				submitter.id !== 'save-post' &&
				! isPreview &&
				cleared !== describeForm( page, metaKeys, submitter )
			) {
				event.preventDefault();
				event.stopImmediatePropagation();
				submit( submitter );
			}
		},
		true
	);

	watchForms( ( change ) => {
		if ( change === 'edit' ) {
			box.classList.add( 'is-pending' );
		}
		clearTimeout( timer );
		timer = setTimeout( () => check( publish ), DELAY );
	} );
	document.addEventListener( 'validation-api-recheck', () => {
		last = undefined;
		check( publish );
	} );
	check( publish );
}

domReady( () => {
	const page = readPage();
	const box = document.querySelector< HTMLElement >( '.validation-api-box' );
	const list = box?.querySelector( '.validation-api-box__list' );
	const form = box?.closest( 'form' );
	if ( page && form && box && list ) {
		start( page, form, box, list );
	}
} );
