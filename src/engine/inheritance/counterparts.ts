/** Which block is which, in two versions of a post. The twin of includes/Validation/Counterparts.php. */
import { groupBy, memoize } from '../collections';
import type { Outline } from './outline';

const LIKENESS = 0.5;
const MAX_COMPARED = 200;

/** One version's blocks in document order, and the client ids of those with errors. */
export interface Version {
	blocks: Outline[];
	faulty: Set< string | undefined >;
}

/** Blocks with the same key go together. `isOld` says which version the block is of. */
type Key = (
	block: Outline,
	isFaulty: boolean,
	isOld: boolean
) => string | undefined;

const hasMedia = ( block: Outline ) => !! ( block.mediaId || block.mediaUrl );

// Every run of four bytes in a block's text. Unlike words, these work for scripts without spaces.
const runsOf = memoize( ( { text }: Outline ) => {
	const bytes = String.fromCharCode( ...new TextEncoder().encode( text ) );
	return new Set(
		Array.from( { length: Math.max( 1, bytes.length - 3 ) }, ( _, at ) =>
			bytes.slice( at, at + 4 )
		)
	);
} );

function likeness( a: Outline, b: Outline, areFaulty: boolean ) {
	if (
		( a.name !== b.name && ! areFaulty ) ||
		( hasMedia( a ) && hasMedia( b ) )
	) {
		return 0;
	}
	const [ ours, theirs ] = [ runsOf( a ), runsOf( b ) ];
	const common = [ ...ours ].filter( ( run ) => theirs.has( run ) ).length;
	return areFaulty && common === Math.min( ours.size, theirs.size )
		? 1
		: ( 2 * common ) / ( ours.size + theirs.size );
}

/*
 * Two ways to name a block's spot: by its type and the landmark before it, or the one after it.
 * A landmark is a paired block of which each version has only one.
 */
function spotsOf( old: Outline[], next: Outline[], paired: Outline[] ) {
	const twins = groupBy( [ ...old, ...next ], ( { hash } ) => hash );
	const marks = new Map(
		paired
			.filter( ( { hash } ) => twins.get( hash )?.length === 2 )
			.map( ( { hash }, index ) => [ hash, index ] )
	);
	return [ false, true ].map( ( isReversed ) => {
		const [ inOld, inNext ] = [ old, next ].map( ( blocks ) => {
			let mark = -1;
			return new Map(
				( isReversed ? [ ...blocks ].reverse() : blocks ).map(
					( block ) => [
						block,
						( mark = marks.get( block.hash ) ?? mark ),
					]
				)
			);
		} );
		return ( block: Outline, isOld: boolean ) =>
			`${ block.name } ${ ( isOld ? inOld : inNext ).get( block ) } `;
	} );
}

/*
 * Pairs blocks in rounds, from the surest sign to the weakest, and each only once. It gives the old version's
 * block for each of the next. tests/fixtures/inherited.json has a case for each round.
 */
export function findCounterparts( old: Version, next: Version ) {
	const pairs = new Map< Outline, Outline >();
	const olds = new Set( old.blocks );
	const news = new Set( next.blocks );

	function pair( before: Outline, after: Outline ) {
		if ( olds.has( before ) && news.has( after ) ) {
			pairs.set( after, before );
			olds.delete( before );
			news.delete( after );
		}
	}

	// In order. Where that leaves doubt, the faulty ones go together.
	function pairBy( key: Key ) {
		const group = (
			blocks: Set< Outline >,
			{ faulty }: Version,
			isOld: boolean
		) =>
			groupBy( [ ...blocks ], ( block ) =>
				key( block, faulty.has( block.clientId ), isOld )
			);
		const faultyFirst = ( blocks: Outline[], { faulty }: Version ) =>
			blocks.sort(
				( a, b ) =>
					Number( faulty.has( b.clientId ) ) -
					Number( faulty.has( a.clientId ) )
			);

		const earlier = group( olds, old, true );
		group( news, next, false ).forEach( ( afters, name ) => {
			const befores = earlier.get( name ) ?? [];
			if (
				befores.length !== afters.length ||
				befores[ 0 ].hash === afters[ 0 ].hash
			) {
				faultyFirst( befores, old );
				faultyFirst( afters, next );
			}
			befores
				.slice( 0, afters.length )
				.forEach( ( before, index ) =>
					pair( before, afters[ index ] )
				);
		} );
	}

	function pairByText() {
		const [ befores, afters ] = [ olds, news ].map( ( blocks ) =>
			[ ...blocks ].filter( ( { text } ) => text )
		);
		if ( Math.max( befores.length, afters.length ) > MAX_COMPARED ) {
			return;
		}
		afters
			.flatMap( ( after ) =>
				befores.map( ( before ) => {
					const areFaulty =
						old.faulty.has( before.clientId ) &&
						next.faulty.has( after.clientId );
					return {
						before,
						after,
						areFaulty,
						score: likeness( before, after, areFaulty ),
					};
				} )
			)
			.filter( ( { score } ) => score >= LIKENESS )
			.sort(
				( a, b ) =>
					b.score - a.score ||
					Number( b.areFaulty ) - Number( a.areFaulty )
			)
			.forEach( ( { before, after } ) => pair( before, after ) );
	}

	// Sound blocks that nobody touched tell where the others stand.
	pairBy( ( block, isFaulty ) => ( isFaulty ? undefined : block.hash ) );
	const spots = spotsOf( old.blocks, next.blocks, [ ...pairs.keys() ] );

	// In the same spot: unchanged, then with the same media or text, then empty before and filled in now.
	for ( const spot of spots ) {
		pairBy(
			( block, isFaulty, isOld ) => spot( block, isOld ) + block.hash
		);
	}
	for ( const spot of spots ) {
		pairBy(
			( block, isFaulty, isOld ) =>
				spot( block, isOld ) + ( block.mediaUrl || block.text )
		);
		pairBy( ( block, isFaulty, isOld ) =>
			(
				isOld
					? isFaulty && ! block.text && ! hasMedia( block )
					: ! isFaulty
			)
				? spot( block, isOld )
				: undefined
		);
	}

	// Moved: unchanged, then with the same media, then with much the same text.
	pairBy( ( block ) => block.hash );
	for ( const sign of [ 'mediaUrl', 'mediaId' ] as const ) {
		pairBy(
			( block, isFaulty ) => ( isFaulty && block[ sign ] ) || undefined
		);
		pairBy( ( block ) =>
			block[ sign ] ? `${ block.name } ${ block[ sign ] }` : undefined
		);
	}
	pairByText();

	// Rewritten or replaced in the same spot.
	for ( const spot of spots ) {
		pairBy( ( block, isFaulty, isOld ) => spot( block, isOld ) );
	}
	return pairs;
}
