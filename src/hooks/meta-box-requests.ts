import apiFetch from '@wordpress/api-fetch';
import { sendBoxes } from '../commands/meta-boxes';

export function attachMetaBoxRequests() {
	apiFetch.use( ( options, next ) =>
		options.url?.includes( 'meta-box-loader' )
			? sendBoxes( () => next( options ) )
			: next( options )
	);
}
