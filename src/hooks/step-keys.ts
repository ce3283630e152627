import { useCommand } from '@wordpress/commands';
import { useEffect } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { arrowDown, arrowUp } from '@wordpress/icons';
import { useShortcut } from '@wordpress/keyboard-shortcuts';
import { loadList } from '../components/deferred';
import { act } from '../document/stores';

const step = async ( direction: 1 | -1 ) =>
	( await loadList() )?.step( direction );

function useStep(
	direction: 1 | -1,
	name: string,
	label: string,
	description: string
) {
	useEffect( () => {
		const keyCombination = {
			character: 'F8',
			modifier: direction === 1 ? undefined : 'shift',
		};
		act( 'core/keyboard-shortcuts' ).registerShortcut( {
			name,
			description,
			keyCombination,
			category: 'global',
		} );
	}, [ direction, name, description ] );
	useShortcut( name, ( event ) => {
		event.preventDefault();
		step( direction );
	} );
	useCommand( {
		name,
		label,
		icon: direction === 1 ? arrowDown : arrowUp,
		callback( { close }: { close: () => void } ) {
			close();
			// After the palette has handed the focus back.
			requestAnimationFrame( () => step( direction ) );
		},
	} );
}

// Offers "Next issue" and "Previous issue" by key, and in the command palette.
export function StepKeys() {
	useStep(
		1,
		'core/validation/next-issue',
		__( 'Next issue', 'validation-api' ),
		__( 'Go to the next validation issue.', 'validation-api' )
	);
	useStep(
		-1,
		'core/validation/previous-issue',
		__( 'Previous issue', 'validation-api' ),
		__( 'Go to the previous validation issue.', 'validation-api' )
	);
	return null;
}
