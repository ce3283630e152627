import { select } from '@wordpress/data';
import { createSource } from '../document';
import { isOnScreen } from '../document/sent';
import { getSettings, isSamePost } from '../document/stores';
import { createTracker } from '../document/tracker';
import { getIssues, getSession, store } from '../store';
import { errorsOf } from '../store/summary';
import { createScheduler, nextTask } from './scheduler';
import type { PostRecord } from '../document/stores';
import type { Issue, PostRef } from '../types';

const messagesOf = ( issues: Issue[] ) =>
	errorsOf( issues ).map( ( { message } ) => message );

// Gives the messages of the errors in what a save is about to send, once every check has answered.
export async function findErrors(
	post: PostRef,
	sent: PostRecord
): Promise< string[] > {
	const session = getSession();
	if ( session && isSamePost( session.source.post, post ) ) {
		// An edit in this same tick has yet to reach the canvas.
		await nextTask();
		await session.settle();
		if ( session === getSession() && isOnScreen( post, sent ) ) {
			const messages = messagesOf( getIssues() );
			// Another plugin may have flagged an error in the store without listing an issue.
			return messages.length || ! select( store ).hasErrors()
				? messages
				: [ '' ];
		}
	}

	// The editor doesn't show what is being sent, so that is checked on its own.
	const settings = getSettings();
	if ( ! settings ) {
		return [];
	}
	const scheduler = createScheduler( {
		source: createSource( post, settings, sent ),
		settings,
		tracker: createTracker(),
	} );
	try {
		return messagesOf( ( await scheduler.settle() ).issues );
	} finally {
		scheduler.dispose();
	}
}
