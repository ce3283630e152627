/** Validates what is being saved, at that moment, on both of the paths that the editor saves by. */
import apiFetch from '@wordpress/api-fetch';
import { serialize } from '@wordpress/blocks';
import { select } from '@wordpress/data';
import { addFilter } from '@wordpress/hooks';
import { __, _n, sprintf } from '@wordpress/i18n';
import isEqual from 'fast-deep-equal';
import { openSidebar } from '../components/open-sidebar';
import { createSource } from '../document';
import { getCanvasBlocks } from '../document/canvas';
import { parseBlocks, rawText } from '../document/records';
import { isGated } from '../document/saving';
import {
	act,
	getOpenPost,
	getSettings,
	isSamePost,
	read,
} from '../document/stores';
import { createSession, nextTask } from '../session';
import { store } from '../store';
import { getIssues } from '../store/issues';
import { forgetRefusal, getSession, showRefusal } from './sync';
import type { PostRecord, PostRef } from '../document/stores';
import type { ServerIssue } from '../types';

const REFUSED = 'wp_validation_failed';
const NOTICE = 'core/validation/refused';

export const describeErrors = ( count: number ) =>
	sprintf(
		/* translators: %d: A number of errors. */
		_n(
			'Fix %d validation error first.',
			'Fix %d validation errors first.',
			count,
			'validation-api'
		),
		count
	);

const toMarkup = ( blocks: unknown ) =>
	serialize( blocks as Parameters< typeof serialize >[ 0 ] );

// Whether the editor shows what is being sent. It may not: a filter can change the edits, and the writer can type on.
function isOnScreen( post: PostRef, sent: PostRecord ) {
	const edited =
		read( 'core' ).getEditedEntityRecord(
			'postType',
			post.type,
			post.id
		) || {};
	return Object.entries( sent ).every( ( [ name, value ] ) => {
		if ( name !== 'content' ) {
			return (
				name === 'id' ||
				name === 'status' ||
				isEqual( value, edited[ name ] )
			);
		}
		const content = rawText( value ) ?? '';
		const shown = getCanvasBlocks( post.type );
		const markup = shown
			? toMarkup( shown )
			: read( 'core/editor' ).getEditedPostAttribute( 'content' );
		return (
			markup === content || markup === toMarkup( parseBlocks( content ) )
		);
	} );
}

// The messages of the errors in what is being sent.
async function findErrors(
	post: PostRef,
	sent: PostRecord
): Promise< string[] > {
	const live = getSession();
	if ( live && isSamePost( live.source.post, post ) ) {
		// An edit in this same tick has yet to reach the canvas.
		await nextTask();
		forgetRefusal();
		await live.settle();
		if ( live === getSession() && isOnScreen( post, sent ) ) {
			const errors = getIssues()
				.filter( ( { type } ) => type === 'error' )
				.map( ( { message } ) => message );
			return errors.length || ! select( store ).hasErrors()
				? errors
				: [ '' ];
		}
	}
	const settings = getSettings()!;
	const session = createSession(
		createSource( post, settings, sent ),
		settings
	);
	try {
		const { items } = await session.settle();
		return items
			.filter( ( { issue } ) => issue.type === 'error' )
			.map( ( { issue } ) => issue.message );
	} finally {
		session.dispose();
	}
}

// Core would leave the edited status in place, which hides "Save draft".
function backOut() {
	const editor = read( 'core/editor' );
	const { status } = editor.getCurrentPost();
	if ( editor.getPostEdits().status ) {
		act( 'core/editor' ).editPost( { status }, { undoIgnore: true } );
	}
	openSidebar();
}

const needsCheck = ( post: PostRef, sent: PostRecord ) =>
	isGated(
		post.type,
		sent.status ??
			read( 'core' ).getRawEntityRecord( 'postType', post.type, post.id )
				?.status
	);

async function beforeSavePost(
	edits: PostRecord,
	options?: { isAutosave?: boolean; isPreview?: boolean }
) {
	const post = getOpenPost();
	if (
		post &&
		! options?.isAutosave &&
		! options?.isPreview &&
		needsCheck( post, edits )
	) {
		act( 'core/notices' ).removeNotice( NOTICE );
		const errors = await findErrors( post, edits );
		if ( errors.length ) {
			backOut();
			// Core drops a message that holds anything like a tag, so the messages themselves stay in the sidebar.
			throw new Error( describeErrors( errors.length ) );
		}
	}
	return edits;
}

function postOf( {
	path,
	method = 'GET',
}: {
	path?: string;
	method?: string;
} ): PostRef | undefined {
	if ( ! path || ! /^(PUT|PATCH|POST)$/i.test( method ) || ! getSettings() ) {
		return undefined;
	}
	for ( const { name, baseURL } of read( 'core' ).getEntitiesConfig(
		'postType'
	) ) {
		const id =
			path.startsWith( `${ baseURL }/` ) &&
			path
				.slice( baseURL.length + 1 )
				.match( /^(?:\d+|[^?]+?\/\/[^/?]+)(?=$|\?)/ )?.[ 0 ];
		if ( id ) {
			return { type: name, id: Number( id ) || id };
		}
	}
	return undefined;
}

// Says why in a notice of our own, since core's is "Saving failed." in most versions.
function explain( post: PostRef, messages: string[] ) {
	const title =
		rawText(
			read( 'core' ).getRawEntityRecord( 'postType', post.type, post.id )
				?.title
		) || post.id;
	const text = sprintf(
		/* translators: 1: The title of a post, template or pattern. 2: What is wrong with it. */
		__( '“%1$s” was not saved. %2$s', 'validation-api' ),
		String( title ),
		[ ...new Set( messages ) ].slice( 0, 5 ).join( ' ' )
	);
	const isOpen = isSamePost( post, getOpenPost() );
	act( 'core/notices' ).createNotice( 'error', text, {
		id: NOTICE,
		...( ! getOpenPost() && { type: 'snackbar', explicitDismiss: true } ),
	} );
	if ( isOpen ) {
		backOut();
	}
}

/*
 * The multi-entity panel and the site editor's Save call saveEditedEntityRecord(), which knows neither the
 * lock nor `editor.preSavePost`. Every save does pass through apiFetch, and a middleware may refuse it.
 */
const middleware: Parameters< typeof apiFetch.use >[ 0 ] = (
	options,
	next
) => {
	const post = postOf( options );
	const sent = options.data as PostRecord | undefined;
	return post && sent
		? guard( post, sent, () => next( options ) )
		: next( options );
};

function asRefusal( error: unknown ) {
	const { code, data } = ( error ?? {} ) as {
		code?: string;
		data?: { issues?: ServerIssue[]; meta_keys?: string[] };
	};
	return code === REFUSED ? data : undefined;
}

// Core saves meta boxes after the post, so the server may have refused it for a value that is in one of them.
async function sendWithMetaBoxes( send: () => unknown ) {
	try {
		return await send();
	} catch ( error ) {
		if (
			! asRefusal( error )?.meta_keys ||
			! read( 'core/edit-post' )?.hasMetaBoxes()
		) {
			throw error;
		}
		await act( 'core/edit-post' ).requestMetaBoxUpdates();
		return send();
	}
}

async function guard( post: PostRef, sent: PostRecord, send: () => unknown ) {
	const isOpen = isSamePost( post, getOpenPost() );
	const wasChecked = isOpen && read( 'core/editor' ).isSavingPost();
	// Renaming an item in a list, or reverting a template, leaves its content to the server.
	if (
		! wasChecked &&
		( 'content' in sent || 'status' in sent || isOpen ) &&
		sent.source !== 'theme' &&
		needsCheck( post, sent )
	) {
		act( 'core/notices' ).removeNotice( NOTICE );
		const errors = await findErrors( post, sent );
		if ( errors.length ) {
			explain( post, errors );
			throw Object.assign( new Error( describeErrors( errors.length ) ), {
				code: REFUSED,
			} );
		}
	}

	const document = isOpen ? getSession()?.source.read() : undefined;
	try {
		return await ( isOpen ? sendWithMetaBoxes( send ) : send() );
	} catch ( error ) {
		const data = asRefusal( error );
		if ( data?.issues ) {
			// Typing in a meta box doesn't change the document, so a listed error would lock Publish for good.
			const isInMetaBox = data.meta_keys?.some(
				( key ) => ! document || ! ( key in document.meta )
			);
			if ( document && ! isInMetaBox ) {
				await showRefusal( data.issues, document );
			}
			if ( wasChecked ) {
				backOut();
			} else {
				explain(
					post,
					data.issues.map( ( { message } ) => message )
				);
			}
		}
		throw error;
	}
}

export function startSaveGate() {
	// Last, so as to see what other filters made of the edits.
	addFilter(
		'editor.preSavePost',
		'core/validation',
		beforeSavePost,
		Number.MAX_SAFE_INTEGER
	);
	apiFetch.use( middleware );
}
