import { getBlockTypes } from '@wordpress/blocks';
import type { PostDocument } from '../types';

type Definitions = PostDocument[ 'definitions' ];

let types: ReturnType< typeof getBlockTypes > | undefined;
let definitions: Definitions;

// A snapshot, which keeps its identity until a block type comes or goes. A rule that asked the store would be tracked, and asked again on every pass.
export function getDefinitions(): Definitions {
	if ( types !== getBlockTypes() ) {
		types = getBlockTypes();
		const byName = new Map(
			types.map( ( { name, attributes } ) => [ name, attributes ] )
		);
		definitions = ( name ) =>
			( byName.get( name ) ?? {} ) as ReturnType< Definitions >;
	}
	return definitions;
}
