import { findField } from '../form/fields';
import { focusField } from '../form/focus';
import { findControls } from '../form/values';
import type { Page } from '../form/page';

/** The form's controls for the fields of a post. */
const CONTROLS: Record< string, string | undefined > = {
	title: 'post_title',
	content: 'content',
	excerpt: 'excerpt',
	featured_media: '_thumbnail_id',
	'terms:category': 'post_category',
};

function fieldOf( page: Page, { metaKey, field = '' }: DOMStringMap ) {
	if ( metaKey ) {
		return findField( page, metaKey );
	}
	const controls = findControls(
		CONTROLS[ field ] ?? `tax_input[${ field.replace( 'terms:', '' ) }]`
	);
	const wrapper =
		controls[ 0 ]?.closest< HTMLElement >( '.inside' ) ?? undefined;
	return controls.length ? { controls, wrapper } : undefined;
}

// Puts the server's markup in the list, with a button for each issue whose field is on the page.
export function showList( page: Page, list: Element, html: string ) {
	const { activeElement } = list.ownerDocument;
	const hadFocus = list.contains( activeElement );
	list.innerHTML = html;
	list.querySelectorAll< HTMLElement >( 'strong[data-field]' ).forEach(
		( title ) => {
			if ( fieldOf( page, title.dataset ) ) {
				const button = Object.assign(
					document.createElement( 'button' ),
					{ type: 'button', className: 'button-link' }
				);
				button.append(
					...Array.from(
						title.parentElement?.querySelectorAll(
							'strong, bdi'
						) ?? [],
						( part ) => part.cloneNode( true )
					).flatMap( ( part ) => [ part, ' ' ] )
				);
				button.addEventListener( 'click', () => {
					const field = fieldOf( page, title.dataset );
					return field && focusField( field );
				} );
				title.nextElementSibling?.remove();
				title.replaceWith( button );
			}
		}
	);
	if ( hadFocus ) {
		list.parentElement?.focus();
	}
}
