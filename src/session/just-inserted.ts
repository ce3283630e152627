import { dispatch } from '@wordpress/data';
import { read } from '../document/stores';
import { store } from '../store';

/*
 * A block that is empty because it was only just added shouldn't turn red. This returns a function that
 * tells the store which new block the writer is still in, down to the block inside it that is selected.
 */
export function createSelectionFollower() {
	let justInserted: string[] = [];
	let lastInserted: string | undefined;
	let selected: string | null = null;

	return () => {
		const canvas = read( 'core/block-editor' );
		const now = canvas.getSelectedBlockClientId();
		if ( now === selected ) {
			return;
		}
		selected = now;

		const chain = now ? [ ...canvas.getBlockParents( now ), now ] : [];
		let root = chain.indexOf( justInserted[ 0 ] );
		// Core goes on calling a block just inserted after the writer has left it, until another is.
		const inserted = chain.findIndex(
			( clientId ) =>
				clientId !== lastInserted &&
				canvas.wasBlockJustInserted( clientId )
		);
		if ( inserted !== -1 ) {
			lastInserted = chain[ inserted ];
			root = root === -1 ? inserted : root;
		}
		justInserted = root === -1 ? [] : chain.slice( root );
		dispatch( store ).__internalSetJustInserted( justInserted );
	};
}
