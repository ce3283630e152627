import { select } from '@wordpress/data';
import { createSource } from '../document';
import { isLive, mayInherit } from '../document/saving';
import { getStoredRecord, isOnScreen } from '../document/sent';
import { getSettings, isSamePost } from '../document/stores';
import { getIssues, getSession, store } from '../store';
import { errorsOf } from '../store/summary';
import { createBaseline } from './baseline';
import { checkOnce, nextTask } from './scheduler';
import type { PostRecord } from '../document/stores';
import type { Issue, PostRef } from '../types';

// Gives the messages of the errors that stop what a save is about to send, once every check has answered.
export async function findErrors(
	post: PostRef,
	sent: PostRecord
): Promise< string[] > {
	const settings = getSettings();
	if ( ! settings ) {
		return [];
	}
	const status = sent.status ?? getStoredRecord( post )?.status;
	const inherits = mayInherit( post, settings, status );
	const exceptIds = isLive( status ) ? undefined : settings.liveOnlyIds;
	const messagesOf = ( issues: Issue[] ) =>
		errorsOf( issues )
			.filter( ( { inherited } ) => ! ( inherits && inherited ) )
			.filter( ( { id = '' } ) => ! exceptIds?.includes( id ) )
			.map( ( { message } ) => message );

	const session = isSamePost( getSession()?.source.post, post )
		? getSession()
		: undefined;
	if ( session ) {
		// An edit in this same tick has yet to reach the canvas.
		await nextTask();
		await session.settle();
		if ( session === getSession() && isOnScreen( post, sent ) ) {
			const messages = messagesOf( getIssues() );
			// Another plugin may have flagged an error in the store without listing an issue.
			return messages.length ||
				! select( store ).__internalIsStopped( exceptIds )
				? messages
				: [ '' ];
		}
	}

	// The editor doesn't show what is being sent, so that is checked on its own.
	const boxes = session?.boxes;
	const source = createSource( post, settings, {
		sent,
		readBoxes: boxes?.read,
	} );
	const results = await checkOnce( { source, settings, boxes } );
	if ( ! inherits ) {
		return messagesOf( results.issues );
	}
	const baseline = createBaseline( { post, settings, boxes } );
	baseline.follow( results );
	baseline.mark( results );
	await baseline.search();
	return messagesOf( baseline.mark( results ).issues );
}
