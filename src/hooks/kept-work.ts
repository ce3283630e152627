import { subscribe } from '@wordpress/data';
import { showKeptWork } from '../commands/kept-work';
import { getOpenPost, getSettings } from '../document/stores';

// The settings describe the post that the page was loaded for, so this acts on the first one only.
export function attachKeptWork() {
	const stop = subscribe( () => {
		const post = getOpenPost();
		const settings = post && getSettings();
		if ( settings ) {
			stop();
			showKeptWork( post, settings );
		}
	}, 'core/editor' );
}
