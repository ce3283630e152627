/** Which blocks are painted. Every block listens here and not to the store, so that it costs one entry in a set. */
import { select, subscribe } from '@wordpress/data';
import { read } from '../document/stores';
import { store } from '../store';
import type { Mode } from '../types';

const { getBlockValidation } = select( store );

const listeners = new Set< () => void >();

/** The block that was just inserted, while the writer is still in it, and the block in it that is selected. */
let fresh: string[] = [];
let lastInserted: string | undefined;
let selected: string | null = null;

export function subscribeToMarks( listener: () => void ) {
	listeners.add( listener );
	return () => listeners.delete( listener );
}

export const getMark = ( clientId: string ): Mode =>
	fresh.includes( clientId ) ? 'none' : getBlockValidation( clientId ).mode;

const notify = () => listeners.forEach( ( listener ) => listener() );

function followSelection() {
	const canvas = read( 'core/block-editor' );
	const now = canvas.getSelectedBlockClientId();
	if ( now === selected ) {
		return;
	}
	selected = now;

	const earlier = fresh;
	const chain = now ? [ ...canvas.getBlockParents( now ), now ] : [];
	let root = chain.indexOf( earlier[ 0 ] );
	const inserted = chain.findIndex(
		( clientId ) =>
			clientId !== lastInserted && canvas.wasBlockJustInserted( clientId )
	);
	if ( inserted !== -1 ) {
		lastInserted = chain[ inserted ];
		root = root === -1 ? inserted : root;
	}
	fresh = root === -1 ? [] : chain.slice( root );

	if (
		[ ...earlier, ...fresh ].some(
			( clientId ) => getBlockValidation( clientId ).mode !== 'none'
		)
	) {
		notify();
	}
}

export function startMarks() {
	subscribe( notify, store );
	subscribe( followSelection, 'core/block-editor' );
}
