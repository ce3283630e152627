import { subscribe } from '@wordpress/data';
import { allChecks } from '../engine/checks';
import { logOnce } from '../engine/log';
import { getSession, getValidators, store } from '../store';

function warnOfStrayValidators() {
	const settings = getSession()?.settings;
	if ( ! settings?.debug ) {
		return;
	}
	const known = [
		...settings.idleIds,
		...allChecks( settings ).map( ( { config } ) => config.id ),
	];
	for ( const id of getValidators().keys() ) {
		if ( ! known.includes( id ) ) {
			logOnce(
				'warn',
				`no check with the id ${ id } is registered in PHP, so its validator will never run.`
			);
		}
	}
}

// With WP_DEBUG, tells an author whose id is misspelt.
export function attachStrayValidators() {
	subscribe( warnOfStrayValidators, store );
}
