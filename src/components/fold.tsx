import { PanelBody } from '@wordpress/components';
import { remember, useView } from '../store/view';
import type { ReactNode } from 'react';

interface Props {
	name: string;
	title: string;
	initialOpen?: boolean;
	children: ReactNode;
}

// A panel that stays as the writer left it.
export function Fold( { name, title, initialOpen = false, children }: Props ) {
	const isOpen = useView( ( { folds } ) => folds[ name ] ?? initialOpen );
	return (
		<PanelBody
			className="validation-api-fold"
			title={ title }
			opened={ isOpen }
			scrollAfterOpen={ false }
			onToggle={ ( next ) => remember( 'folds', name, next ) }
		>
			{ children }
		</PanelBody>
	);
}
