import { Button } from '@wordpress/components';
import { useEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { remember, useView } from '../store/view';
import type { Issue } from '../types';
import type { ReactNode } from 'react';

export const PAGE_SIZE = 25;

interface Props {
	/** Under which it remembers how far it was opened. */
	name: string;
	/** The issues of each row. */
	rows: Issue[][];
	render: ( row: Issue[] ) => ReactNode;
}

// A list that renders a page at a time, and the row that the writer is at, so that 1,000 issues cost no more than a few.
export function Paged( { name, rows, render }: Props ) {
	const size = useView( ( { pages } ) => pages[ name ] ?? PAGE_SIZE );
	const current = useView( ( view ) => view.current?.key );
	const listRef = useRef< HTMLUListElement >( null );
	const hasGrownRef = useRef( false );
	useEffect( () => {
		if ( hasGrownRef.current ) {
			hasGrownRef.current = false;
			listRef.current?.children[ size - PAGE_SIZE ]
				?.querySelector< HTMLElement >( '[data-validation-stop]' )
				?.focus();
		}
	}, [ size ] );

	const shown = rows.filter(
		( row, index ) =>
			index < size ||
			( current && row.some( ( { key } ) => key === current ) )
	);
	return (
		<>
			<ul ref={ listRef } className="validation-api-list">
				{ shown.map( render ) }
			</ul>
			{ rows.length > shown.length && (
				<Button
					className="validation-api-more"
					variant="tertiary"
					size="compact"
					onClick={ () => {
						hasGrownRef.current = true;
						remember( 'pages', name, size + PAGE_SIZE );
					} }
				>
					{ sprintf(
						/* translators: %d: How many rows are not shown yet. */
						__( 'Show more (%d left)', 'validation-api' ),
						rows.length - shown.length
					) }
				</Button>
			) }
		</>
	);
}
