import { getBlockTypes } from '@wordpress/blocks';
import { memoize } from '../engine/collections';
import type { Definitions } from '../types';

const snapshot = memoize( ( types: ReturnType< typeof getBlockTypes > ) => {
	const byName = new Map(
		types.map( ( { name, attributes } ) => [ name, attributes ] )
	);
	return ( ( name ) => byName.get( name ) ?? {} ) as Definitions;
} );

// The snapshot keeps its identity until a block type comes or goes. A rule that asked the store itself would be tracked, and asked again on every pass.
export const getDefinitions = () => snapshot( getBlockTypes() );
