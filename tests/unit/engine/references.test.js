import { createResolver } from '../../../src/document/resolve';

const block = ( name, attributes = {}, innerBlocks = [] ) => ( {
	clientId: name,
	name,
	attributes,
	innerBlocks,
} );

// The cases of ValidatorTest, which holds the server to what WordPress renders.
test.each( [
	[ 'core/block', { ref: 1 }, [ 'acme/synced' ] ],
	[ 'core/block', {}, [] ],
	[ 'core/pattern', { slug: 'acme/none' }, [] ],
	[ 'core/template-part', { slug: 'none' }, [] ],
	[ 'core/post-content', {}, [] ],
	[ 'core/navigation', { ref: 2 }, [] ],
	[ 'core/navigation', {}, [ 'acme/saved' ] ],
] )( '%s with %j and a saved inner block holds %j', ( name, given, inner ) => {
	const resolve = createResolver(
		() => ( { title: 'A pattern', blocks: [ block( 'acme/synced' ) ] } ),
		[]
	);
	const { allBlocks } = resolve(
		[ block( name, given, [ block( 'acme/saved' ) ] ) ],
		{ open: [] }
	);
	expect( allBlocks.map( ( each ) => each.name ) ).toEqual( [
		name,
		...inner,
	] );
} );
