/** Loads the lists of issues, and the commands in them, once there is something to list. */
import { useSelect } from '@wordpress/data';
import { useEffect, useState } from '@wordpress/element';
import { logOnce } from '../engine/log';
import { store } from '../store';
import { useIssues } from '../store/use-issues';
import type { Place } from '../store/view';
import type * as ListBundle from './list-bundle';

const cache: { bundle?: typeof ListBundle } = {};

// Gives nothing if the file can't be had just now. The next call tries again.
export async function loadList() {
	try {
		cache.bundle ??= await import(
			/* webpackChunkName: "list" */ './list-bundle'
		);
	} catch ( cause ) {
		logOnce( 'error', 'the list of issues could not be loaded.', cause );
	}
	return cache.bundle;
}

export function useList( isNeeded = true ) {
	const [ bundle, setBundle ] = useState( cache.bundle );
	// eslint-disable-next-line react-hooks/exhaustive-deps -- A load that failed is tried again with each render.
	useEffect( () => {
		if ( isNeeded && ! bundle ) {
			loadList().then( setBundle );
		}
	} );
	return bundle;
}

// A writer who is offline is still told what is wrong.
export function DeferredIssues( { place }: { place: Place } ) {
	const list = useList();
	const messages = new Set( useIssues().map( ( { message } ) => message ) );
	return list ? (
		<list.Issues place={ place } />
	) : (
		Array.from( messages, ( message ) => (
			<p key={ message } className="validation-api-aside">
				<bdi>{ message }</bdi>
			</p>
		) )
	);
}

interface Props {
	as: 'ToolbarIssues' | 'BlockUnderlines';
	clientId: string;
}

export function DeferredForBlock( { as, clientId }: Props ) {
	const isMarked = useSelect(
		( select ) => !! select( store ).__internalGetTone( clientId ),
		[ clientId ]
	);
	const Part = useList( isMarked )?.[ as ];
	return Part ? <Part clientId={ clientId } /> : null;
}

export function DeferredFollowers( { query }: { query: URLSearchParams } ) {
	const list = useList( useIssues().length > 0 );
	return list ? <list.Followers query={ query } /> : null;
}
