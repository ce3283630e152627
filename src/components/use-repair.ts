import { speak } from '@wordpress/a11y';
import { useRegistry } from '@wordpress/data';
import { __ } from '@wordpress/i18n';
import { setDismissed } from '../commands/dismiss';
import { applyFixes } from '../commands/fix';
import { focusBlock } from '../commands/focus';
import { closeRow } from '../commands/mend';
import { act } from '../document/stores';
import type { Issue } from '../types';
import type { MouseEvent } from 'react';

const STOPS = '[data-validation-stop]';

// The button is about to go. Afterwards, the focus moves to the row that took its row's place, or to the list itself.
async function keepingFocus(
	button: HTMLElement,
	[ { clientId = '' } ]: Issue[],
	change: () => Promise< unknown >
) {
	const { ownerDocument } = button;
	const list = button.closest< HTMLElement >( '.validation-api-issues' );
	const stops = () =>
		Array.from( list?.querySelectorAll< HTMLElement >( STOPS ) ?? [] );
	const own = button.closest( '.validation-api-row' )?.querySelector( STOPS );
	const index = stops().findIndex( ( stop ) => stop === own );
	closeRow();
	await change();
	await new Promise( requestAnimationFrame );
	if ( ! list?.isConnected ) {
		// The toolbar's popover goes with the block's last issue.
		focusBlock( clientId );
	} else if (
		! button.isConnected &&
		ownerDocument.activeElement === ownerDocument.body
	) {
		const left = stops();
		( left[ Math.min( index, left.length - 1 ) ] ?? list ).focus();
	}
}

// Returns makers of click handlers.
export function useRepair() {
	const registry = useRegistry();
	return {
		fix: ( issues: Issue[] ) => ( event: MouseEvent< HTMLElement > ) =>
			keepingFocus( event.currentTarget, issues, async () => {
				if (
					( await applyFixes( issues, registry ) ) === issues.length
				) {
					speak( __( 'Fixed.', 'validation-api' ) );
				} else {
					act( 'core/notices' ).createNotice(
						'error',
						__( 'The fix could not be applied.', 'validation-api' ),
						{ type: 'snackbar' }
					);
				}
			} ),
		dismiss:
			( issues: Issue[], isDismissed: boolean ) =>
			( event: MouseEvent< HTMLElement > ) =>
				keepingFocus( event.currentTarget, issues, async () => {
					await setDismissed( issues, isDismissed, registry );
					speak(
						isDismissed
							? __( 'Dismissed.', 'validation-api' )
							: __( 'Restored.', 'validation-api' )
					);
				} ),
	};
}
