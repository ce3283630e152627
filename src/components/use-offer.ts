import { useMemo } from '@wordpress/element';
import { findOffer } from '../commands/inputs';
import { findLock } from '../commands/locks';
import { read } from '../document/stores';
import { useRowSelect } from './use-row-select';
import type { Issue } from '../types';

// Working out a field is too slow for every key, so it is done again only when one of these signs has changed.
function signsOf( issue: Issue, isOpen: boolean, from: unknown ) {
	const editor = read( 'core/editor', from );
	const canvas = read( 'core/block-editor', from );
	const { clientId } = issue;
	if ( ! clientId ) {
		return {
			value: isOpen && editor.getPostEdits(),
			media: !! canvas.getSettings().mediaUpload,
		};
	}
	const attributes = canvas.getBlockAttributes( clientId );
	return {
		value: isOpen && canvas.getBlock( clientId ),
		exists: !! attributes,
		metadata: attributes?.metadata,
		lock: attributes?.lock,
		holder: findLock( issue, from ),
		mode: editor.getEditorMode(),
	};
}

// While the list is held, the offer stays as it was too.
export function useOffer( issue: Issue, isOpen: boolean, isHeld: boolean ) {
	const signs = useRowSelect(
		( select ) => ( isHeld ? undefined : signsOf( issue, isOpen, select ) ),
		[ issue, isOpen, isHeld ]
	);
	// eslint-disable-next-line react-hooks/exhaustive-deps -- It reads the editor, which the signs stand for.
	return useMemo( () => findOffer( issue ), [ issue, signs ] );
}
