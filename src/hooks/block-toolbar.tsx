import { createHigherOrderComponent } from '@wordpress/compose';
import { addFilter } from '@wordpress/hooks';
import { DeferredForBlock } from '../components/deferred';
import type { ComponentType } from 'react';

interface Props {
	clientId: string;
	isSelected?: boolean;
}

// Runs for every block.
const withToolbar = createHigherOrderComponent(
	( BlockEdit: ComponentType< Props > ) => ( props: Props ) => (
		<>
			<BlockEdit { ...props } />
			{ props.isSelected && (
				<DeferredForBlock
					as="ToolbarIssues"
					clientId={ props.clientId }
				/>
			) }
		</>
	),
	'withValidationToolbar'
);

export function attachBlockToolbar() {
	addFilter( 'editor.BlockEdit', 'core/validation', withToolbar );
}
