import { act, read } from '../document/stores';
import { focusField } from '../form/focus';
import { findInForms } from '../form/page';
import { waitFor } from './focus';
import { closeSidebarIfCovering, openPostSettings } from './areas';
import type { FormControl, FormField } from '../types';

/** In pixels. The writer can drag the area below the canvas down to nothing. */
const MIN_HEIGHT = 240;

function openAreaBelowCanvas() {
	const { set } = act( 'core/preferences' );
	const height = read( 'core/preferences' ).get(
		'core/edit-post',
		'metaBoxesMainOpenHeight'
	);
	closeSidebarIfCovering();
	set( 'core/edit-post', 'metaBoxesMainIsOpen', true );
	if ( Number( height ) < MIN_HEIGHT ) {
		set( 'core/edit-post', 'metaBoxesMainOpenHeight', MIN_HEIGHT );
	}
}

// Shows a field of a meta box, and gives it the focus. Where no field is known, the first one stands in.
export async function goToMetaBox( field?: FormField ) {
	const all = findInForms< FormControl >(
		'.postbox :is(input:not([type=hidden]), select, textarea)'
	);
	const target = field ?? {
		controls: [
			all.find(
				( control ) => ! control.closest( '.metabox-location-side' )
			) ?? all[ 0 ],
		],
	};
	const box = target.controls[ 0 ]?.closest( '.postbox' );
	if ( ! box ) {
		return;
	}
	// The writer may have switched it off in the preferences.
	if (
		! read( 'core/editor' ).isEditorPanelEnabled( `meta-box-${ box.id }` )
	) {
		act( 'core/editor' ).toggleEditorPanelEnabled( `meta-box-${ box.id }` );
	}
	if ( box.closest( '.metabox-location-side' ) ) {
		openPostSettings();
	} else {
		openAreaBelowCanvas();
	}
	// A visual editor may have to start first.
	await waitFor( () => focusField( target ), 180 );
}
