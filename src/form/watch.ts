import { getForms } from './page';

/** An `edit` changed a value. A `click` may have, through a script. `markup` changes by itself too, as a page starts up. */
export type Change = 'edit' | 'click' | 'markup';

// Tells of everything that may change a value in the page's forms.
export function watchForms( onChange: ( change: Change ) => void ) {
	const forms = getForms();
	const onEdit = () => onChange( 'edit' );
	const onMarkup = () => onChange( 'markup' );
	for ( const form of forms ) {
		form.addEventListener( 'input', onEdit, true );
		form.addEventListener( 'change', onEdit, true );
		form.addEventListener( 'click', () => onChange( 'click' ), true );
		// An event that a script triggers through jQuery reaches only jQuery's listeners.
		window.jQuery?.( form ).on( 'change', onEdit );
		new window.MutationObserver( onMarkup ).observe( form, {
			subtree: true,
			childList: true,
			attributeFilter: [ 'name', 'value', 'disabled' ],
		} );
	}

	// A visual editor's events stay in its frame.
	function watchEditor( editor: TinyEditor ) {
		if ( forms.some( ( form ) => form.contains( editor.getElement() ) ) ) {
			editor.on( 'input change undo redo', onEdit );
			editor.on( 'SetContent', onMarkup );
		}
	}
	window.tinymce?.editors.forEach( watchEditor );
	window.tinymce?.on( 'AddEditor', ( { editor } ) => watchEditor( editor ) );
}
