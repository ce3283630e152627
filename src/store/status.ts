import { useSyncExternalStore } from '@wordpress/element';
import isEqual from 'fast-deep-equal';
import type { DetailedIssue } from '../types';

/** What the sidebar shows besides issues. It is kept out of `core/validation`, where it would be public for good. */
export interface Status {
	isPending: boolean;
	/** The ids of the checks that could not run. */
	broken: string[];
	dismissed: DetailedIssue[];
}

export const IDLE: Status = { isPending: false, broken: [], dismissed: [] };

let status = IDLE;
const listeners = new Set< () => void >();

export function setStatus( next: Status ) {
	if ( ! isEqual( status, next ) ) {
		status = next;
		listeners.forEach( ( listener ) => listener() );
	}
}

function subscribe( listener: () => void ) {
	listeners.add( listener );
	return () => listeners.delete( listener );
}

export const useStatus = () => useSyncExternalStore( subscribe, () => status );
