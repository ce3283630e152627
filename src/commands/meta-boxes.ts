/** Saving a post whose checks read values from meta boxes. Core stores those only after the post. */
import { __, sprintf } from '@wordpress/i18n';
import { canSaveDraft, isGoingLive } from '../document/saving';
import {
	getStoredRecord,
	isSaveGated,
	receiveRecord,
	reloadMeta,
} from '../document/sent';
import { act, hasMetaBoxes } from '../document/stores';
import { readRefusal, refuse } from '../session/refusal';
import { getIssues, getSession } from '../store';
import { ofTone } from '../store/summary';
import { tellOfRefusal } from './kept-work';
import type { PostRecord } from '../document/stores';
import type { BoxKeys, Session } from '../types';

/** Sends the request, with this data. */
export type Send = ( data: PostRecord ) => unknown;

// The editor sends all of a post's meta or none. Its copy of a box's key is out of date, and would undo the box's work.
function withoutBoxKeys( sent: PostRecord, boxKeys: BoxKeys ): PostRecord {
	const own = Object.entries( sent.meta ?? {} ).filter(
		( [ key ] ) => ! boxKeys[ key ]
	);
	return sent.meta ? { ...sent, meta: Object.fromEntries( own ) } : sent;
}

async function storeBoxes() {
	await act( 'core/edit-post' ).requestMetaBoxUpdates();
	return ofTone( getIssues(), 'error' ).filter(
		( issue ) => issue.isFromLastSave
	);
}

// A post on its way live is stored under its old status, then its meta boxes are, and only then does it get the new status.
export async function sendWithMetaBoxes(
	{ source }: Session,
	sent: PostRecord,
	send: Send
) {
	const { post } = source;
	const { boxKeys } = source.read();
	const data = withoutBoxKeys( sent, boxKeys );
	const stored = getStoredRecord( post )?.status;

	if (
		! Object.keys( boxKeys ).length ||
		! isSaveGated( post, sent ) ||
		! isGoingLive( stored, sent.status )
	) {
		try {
			return await send( data );
		} catch ( error ) {
			// The writer may have mended, in a box, the stored value that the server went by.
			if ( ! readRefusal( error )?.meta_keys || ! hasMetaBoxes() ) {
				throw error;
			}
			await storeBoxes();
			return send( data );
		}
	}

	const isDraft = canSaveDraft();
	if ( isDraft ) {
		const status = stored === 'auto-draft' ? 'draft' : stored;
		receiveRecord( post, await send( { ...data, status } ), {
			...sent,
			status,
		} );
	}
	const reasons = [
		...new Set( ( await storeBoxes() ).map( ( { message } ) => message ) ),
	].join( ' ' );
	if ( reasons && isDraft ) {
		throw refuse(
			sprintf(
				/* translators: %s: One or more sentences that say what is wrong. */
				__(
					'Your changes are saved, but the status was not changed. %s',
					'validation-api'
				),
				reasons
			)
		);
	} else if ( reasons ) {
		throw refuse( reasons );
	}
	return send( data );
}

// Sends core's request for the meta boxes. Core ignores the answer, and would report a refusal as a success.
export async function sendBoxes( send: () => unknown ) {
	const session = getSession();
	const onStored = session?.boxes?.beginSave();
	const response = await send();
	const answer =
		response instanceof Response &&
		response.headers.get( 'Content-Type' )?.includes( 'json' ) &&
		( await response.clone().json() );
	tellOfRefusal( answer?.validationRefusal );

	if ( session?.boxes ) {
		const { post } = session.source;
		if ( ! answer?.validationRefusal ) {
			onStored?.();
		}
		if (
			[ ...session.boxes.keys ].some(
				( key ) => key in ( getStoredRecord( post )?.meta ?? {} )
			)
		) {
			// The boxes are stored either way. Only the editor's copy stays behind if this fails.
			const isLoaded = await reloadMeta( post ).then(
				() => true,
				() => false
			);
			if ( ! isLoaded ) {
				return response;
			}
		}
		await session.checkStored();
	}
	return response;
}
