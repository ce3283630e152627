import apiFetch from '@wordpress/api-fetch';
import { tellOfRefusal } from '../commands/kept-work';

async function readAnswer( response: unknown ) {
	const answer =
		response instanceof Response &&
		response.headers.get( 'Content-Type' )?.includes( 'json' ) &&
		( await response.clone().json() );
	tellOfRefusal( answer?.validationRefusal );
	return response;
}

// Core ignores the answer to its meta box request, and reports the save as a success.
export function attachMetaBoxAnswer() {
	apiFetch.use( ( options, next ) =>
		options.url?.includes( 'meta-box-loader' )
			? Promise.resolve( next( options ) ).then( readAnswer )
			: next( options )
	);
}
