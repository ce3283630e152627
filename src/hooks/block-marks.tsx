import { createHigherOrderComponent } from '@wordpress/compose';
import { select, subscribe, useRegistry } from '@wordpress/data';
import { useSyncExternalStore } from '@wordpress/element';
import { addFilter } from '@wordpress/hooks';
import { isPreview, read } from '../document/stores';
import { store } from '../store';
import type { ComponentType } from 'react';

interface Props {
	clientId: string;
	className?: string;
}

const { __internalGetOutline: getOutline } = select( store );

const subscribeToStore = ( listener: () => void ) =>
	subscribe( listener, store );

// Runs for every block, so it does without useSelect(), which costs more.
const withMark = createHigherOrderComponent(
	( BlockListBlock: ComponentType< Props > ) =>
		function Marked( props: Props ) {
			const registry = useRegistry();
			const outline = useSyncExternalStore( subscribeToStore, () =>
				getOutline( props.clientId )
			);
			// A Query Loop's previews share their client ids with the blocks being edited.
			if (
				! outline ||
				isPreview(
					read( 'core/block-editor', registry.select ).getSettings()
				)
			) {
				return <BlockListBlock { ...props } />;
			}
			return (
				<BlockListBlock
					{ ...props }
					className={ `${ props.className ?? '' } ${ outline }`.trim() }
				/>
			);
		},
	'withValidationMark'
);

export function attachBlockMarks() {
	addFilter( 'editor.BlockListBlock', 'core/validation', withMark );
}
