import apiFetch from '@wordpress/api-fetch';
import { isKeeping } from '../commands/keep';
import { sendIfValid } from '../commands/save';
import { postOfRequest } from '../document/sent';

/*
 * The multi-entity panel and the site editor's Save call saveEditedEntityRecord(), which knows neither the
 * lock nor `editor.preSavePost`. Every save does pass through apiFetch, and a middleware may refuse it.
 */
export function attachSaveRequests() {
	apiFetch.use( ( options, next ) => {
		const post = postOfRequest( options );
		return post && options.data
			? sendIfValid( post, options.data, ( data ) =>
					next( {
						...options,
						data: isKeeping( post )
							? { ...data, validation_replaces_kept: true }
							: data,
					} )
				)
			: next( options );
	} );
}
