/** Keeps one session going for whichever post is open. */
import { subscribe } from '@wordpress/data';
import { addAction } from '@wordpress/hooks';
import { createSource, isSameDocument } from '../document';
import { getOpenPost, getSettings, isSamePost } from '../document/stores';
import { allChecks } from '../engine/checks';
import { FILTERS } from '../engine/decide';
import { logOnce } from '../engine/log';
import { onValidatorsChange, validators } from '../engine/validators';
import { createSession } from '../session';
import { publish } from '../session/publish';
import { toRefusalItems, withRefusal } from '../session/refusal';
import type { Item } from '../engine/report';
import type { Report, Session } from '../session';
import type { PostDocument, ServerIssue, Settings } from '../types';

let session: Session | undefined;
let latest: Report | undefined;
let refusal: { document: PostDocument; items: Item[] } | undefined;
let isPublishing = false;

export const getSession = () => session;

export const getReport = () => latest;

function show( report?: Report ) {
	// The server's word holds only for what it was sent.
	if (
		! report ||
		( refusal && ! isSameDocument( refusal.document, report.document ) )
	) {
		refusal = undefined;
	}
	latest =
		report && refusal
			? { ...report, items: withRefusal( report.items, refusal.items ) }
			: report;
	isPublishing = true;
	try {
		publish( latest );
	} finally {
		isPublishing = false;
	}
}

export async function showRefusal(
	issues: ServerIssue[],
	document: PostDocument
) {
	refusal = { document, items: toRefusalItems( issues, document ) };
	await session?.pass();
}

export function forgetRefusal() {
	refusal = undefined;
}

function warnOfStrayValidators( settings?: Settings ) {
	if ( settings?.debug ) {
		const known = [
			...settings.idleIds,
			...allChecks( settings ).map( ( { config } ) => config.id ),
		];
		for ( const id of validators.keys() ) {
			if ( ! known.includes( id ) ) {
				logOnce(
					'warn',
					`no check with the id ${ id } is registered in PHP, so its validator will never run.`
				);
			}
		}
	}
}

function followOpenPost() {
	const post = getOpenPost();
	const settings = post && getSettings();
	if (
		settings === session?.settings &&
		( ! settings || isSamePost( post, session?.source.post ) )
	) {
		return;
	}
	const isNewPost = ! isSamePost( post, session?.source.post );
	session?.dispose();
	session =
		post &&
		settings &&
		createSession( createSource( post, settings ), settings, show );
	session?.schedule();
	warnOfStrayValidators( settings );
	if ( isNewPost || ! session ) {
		show();
	}
}

export function startSync() {
	subscribe( followOpenPost, 'core/editor' );
	// Runs on every change to every store, so it does no more than set a timer.
	subscribe( () => isPublishing || session?.schedule() );
	followOpenPost();

	onValidatorsChange( () => {
		warnOfStrayValidators( session?.settings );
		session?.reviewValidators();
	} );
	for ( const event of [ 'hookAdded', 'hookRemoved' ] ) {
		addAction(
			event,
			'core/validation',
			( hook: string ) =>
				Object.values( FILTERS ).includes( hook ) &&
				session?.invalidate()
		);
	}
	window.addEventListener( 'online', () => session?.invalidate() );
}
