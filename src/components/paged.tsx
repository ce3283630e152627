import { Button } from '@wordpress/components';
import { useEffect, useRef, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';

export const PAGE_SIZE = 25;

// A list that renders a page at a time, so that 1,000 issues cost no more than a few.
export function Paged< T >( {
	entries,
	render,
}: {
	entries: T[];
	render: ( entry: T ) => ReactNode;
} ) {
	const [ shown, setShown ] = useState( PAGE_SIZE );
	const listRef = useRef< HTMLUListElement >( null );
	useEffect( () => {
		if ( shown > PAGE_SIZE ) {
			listRef.current?.children[ shown - PAGE_SIZE ]
				?.querySelector< HTMLElement >( '[data-validation-stop]' )
				?.focus();
		}
	}, [ shown ] );

	return (
		<>
			<ul ref={ listRef } className="validation-api-list">
				{ entries.slice( 0, shown ).map( render ) }
			</ul>
			{ entries.length > shown && (
				<Button
					className="validation-api-more"
					variant="tertiary"
					size="compact"
					onClick={ () => setShown( shown + PAGE_SIZE ) }
				>
					{ sprintf(
						/* translators: %d: How many rows are not shown yet. */
						__( 'Show more (%d left)', 'validation-api' ),
						entries.length - shown
					) }
				</Button>
			) }
		</>
	);
}
