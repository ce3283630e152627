/** How a row reads the editor. With useSelect(), every row would read it several times for each key. */
import { debounce } from '@wordpress/compose';
import { select, subscribe } from '@wordpress/data';
import { useMemo, useSyncExternalStore } from '@wordpress/element';
import isShallowEqual from '@wordpress/is-shallow-equal';
import { read } from '../document/stores';

/** While the writer types in the canvas, rows catch up after a pause of this many milliseconds. */
const PAUSE = 500;

const rows = new Set< () => void >();
const catchUp = debounce( () => rows.forEach( ( row ) => row() ), PAUSE );

subscribe( () => {
	if ( rows.size ) {
		catchUp();
		if ( ! read( 'core/block-editor' ).isTyping() ) {
			catchUp.flush();
		}
	}
} );

function listen( row: () => void ) {
	rows.add( row );
	return () => rows.delete( row );
}

export function useRowSelect< T >(
	map: ( from: unknown ) => T,
	dependencies: unknown[]
): T {
	const getValue = useMemo( () => {
		let last: T;
		return () => {
			const next = map( select );
			return isShallowEqual( next, last ) ? last : ( last = next );
		};
		// eslint-disable-next-line react-hooks/exhaustive-deps -- They are the caller's.
	}, dependencies );
	return useSyncExternalStore( listen, getValue );
}
