import { subscribe } from '@wordpress/data';
import { wasEverKept } from '../commands/keep';
import {
	loadKeptWork,
	pointToKeptWork,
	showKeptWork,
} from '../commands/kept-work';
import { isLoaded } from '../document/sent';
import { getOpenPost, getSettings, isSamePost } from '../document/stores';
import { TEMPLATES } from '../engine/blocks';
import type { PostRef } from '../types';

/** The post types that are edited from within other posts. */
const EMBEDDED = [ ...TEMPLATES, 'wp_navigation' ];

// Restores the kept work of each of these posts when it is first opened, and points to it when it shows in another.
function watchKeptPosts( posts: PostRef[] ) {
	const waiting = new Set( posts );
	const unseen = new Set(
		posts.filter( ( { type } ) => EMBEDDED.includes( type ) )
	);
	function look() {
		const open = getOpenPost();
		for ( const post of waiting ) {
			if ( wasEverKept( post ) ) {
				waiting.delete( post );
			} else if ( isSamePost( post, open ) ) {
				waiting.delete( post );
				loadKeptWork( post );
			} else if ( open && unseen.has( post ) && isLoaded( post ) ) {
				unseen.delete( post );
				pointToKeptWork( post );
			}
		}
	}
	if ( waiting.size ) {
		subscribe( look, 'core/editor' );
		subscribe( look, 'core' );
		look();
	}
}

// The settings describe the post that the page was loaded for, so they are read at the first one only.
export function attachKeptWork() {
	const stop = subscribe( () => {
		const post = getOpenPost();
		const settings = post && getSettings();
		if ( settings ) {
			stop();
			showKeptWork( post, settings );
			watchKeptPosts( settings.keptPosts ?? [] );
		}
	}, 'core/editor' );
}
