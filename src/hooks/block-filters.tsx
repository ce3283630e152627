import { createHigherOrderComponent } from '@wordpress/compose';
import { useRegistry } from '@wordpress/data';
import { useSyncExternalStore } from '@wordpress/element';
import { addFilter } from '@wordpress/hooks';
import { ToolbarIssues } from '../components/toolbar-issues';
import { isPreview, read } from '../document/stores';
import { getMark, subscribeToMarks } from './marks';
import type { ComponentType } from 'react';

interface Props {
	clientId: string;
	className?: string;
	isSelected?: boolean;
}

// Runs for every block.
const withMark = createHigherOrderComponent(
	( BlockListBlock: ComponentType< Props > ) =>
		function Marked( props: Props ) {
			const registry = useRegistry();
			const mode = useSyncExternalStore( subscribeToMarks, () =>
				getMark( props.clientId )
			);
			// A Query Loop's previews share their client ids with the blocks being edited.
			if (
				mode === 'none' ||
				isPreview(
					read( 'core/block-editor', registry.select ).getSettings()
				)
			) {
				return <BlockListBlock { ...props } />;
			}
			return (
				<BlockListBlock
					{ ...props }
					className={ `${ props.className ?? '' } validation-api-block-${ mode }`.trim() }
				/>
			);
		},
	'withValidationMark'
);

// Runs for every block.
const withToolbar = createHigherOrderComponent(
	( BlockEdit: ComponentType< Props > ) => ( props: Props ) => (
		<>
			<BlockEdit { ...props } />
			{ props.isSelected && (
				<ToolbarIssues clientId={ props.clientId } />
			) }
		</>
	),
	'withValidationToolbar'
);

export function addBlockFilters() {
	addFilter( 'editor.BlockListBlock', 'core/validation', withMark );
	addFilter( 'editor.BlockEdit', 'core/validation', withToolbar );
}
