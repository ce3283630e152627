import { createHigherOrderComponent } from '@wordpress/compose';
import { select, subscribe, useRegistry } from '@wordpress/data';
import { useCallback, useSyncExternalStore } from '@wordpress/element';
import { addFilter } from '@wordpress/hooks';
import { DeferredForBlock } from '../components/deferred';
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
			const { clientId } = props;
			const outline = useSyncExternalStore(
				subscribeToStore,
				useCallback( () => getOutline( clientId ), [ clientId ] )
			);
			// A Query Loop's previews share their client ids with the blocks being edited.
			const isMarked =
				outline &&
				! isPreview(
					read( 'core/block-editor', registry.select ).getSettings()
				);
			const className = isMarked
				? `${ props.className ?? '' } ${ outline }`.trim()
				: props.className;
			return (
				<>
					<BlockListBlock { ...props } className={ className } />
					{ isMarked && (
						<DeferredForBlock
							as="BlockUnderlines"
							clientId={ clientId }
						/>
					) }
				</>
			);
		},
	'withValidationMark'
);

export function attachBlockMarks() {
	addFilter( 'editor.BlockListBlock', 'core/validation', withMark );
}
