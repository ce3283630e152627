/** An image with no name leaves its link with none, and mending the image mends both. The twin of includes/Validation/Faults.php. */
import type { Issue } from '../types';

/** An issue on an element, of a check that names its fault. */
export interface Fault {
	issue: Issue;
	fault: string;
	node: Node;
}

// The issues of one block that repeat another, which is on the same element or within it, and no less severe.
export function findRepeats( found: Fault[] ): Set< Issue > {
	// For each element, what was found on it and within it.
	const within = new Map< Node, Fault[] >();
	for ( const each of found ) {
		for (
			let node: Node | null = each.node;
			node;
			node = node.parentElement
		) {
			if ( ! within.get( node )?.push( each ) ) {
				within.set( node, [ each ] );
			}
		}
	}
	const repeats = found.filter( ( own ) => {
		const others = within.get( own.node ) ?? [];
		return others.some(
			( other, index ) =>
				other.fault === own.fault &&
				( other.issue.priority === own.issue.priority
					? other.node !== own.node || index < others.indexOf( own )
					: other.issue.priority < own.issue.priority )
		);
	} );
	return new Set( repeats.map( ( { issue } ) => issue ) );
}
