/** Errors that the live version has too. The twin of includes/Validation/Inheritance.php. */
import { nameOf, nameOfCheck } from '../checks';
import { groupBy, memoize } from '../collections';
import { MAX_LISTED } from '../issues';
import { findCounterparts } from './counterparts';
import { outlinesOf } from './outline';
import type { Issue, Results } from '../../types';

type Found = Pick< Results, 'document' | 'issues' | 'unanswered' >;

const blockOf = ( { block }: Issue ) => block?.clientId;

// The message is no part of it, since it may hold a count. Words are, since one block may hold many.
const kindOf = memoize(
	( issue: Issue ) =>
		`${ nameOf( issue ) } ${ issue.attribute } ${ issue.text } `
);

const keyOf = memoize(
	( issue: Issue ) => `${ kindOf( issue ) }${ issue.subject ?? '' } `
);

// A check on the document may blame another block than before, whatever that block shows.
const groupOf = ( issue: Issue ) =>
	issue.scope === 'editor' ? kindOf( issue ) : keyOf( issue );

const withUnlisted = ( errors: Issue[] ) =>
	errors.flatMap( ( error ) => [
		error,
		...( error.unlisted ?? [] ).map( ( next ) => ( {
			...error,
			...next,
		} ) ),
	] );

const errorsIn = ( { issues }: Found ) =>
	issues.filter( ( { type } ) => type === 'error' );

const versionOf = ( found: Found, except: Set< string | undefined > ) => ( {
	blocks: outlinesOf( found.document ).filter(
		( { clientId } ) => ! except.has( clientId )
	),
	faulty: new Set( [
		...errorsIn( found ).map( blockOf ),
		...found.unanswered.map( ( { clientId } ) => clientId ),
	] ),
} );

/*
 * Returns a function that picks the inherited ones among some errors of a later version.
 *
 * A block keeps its client id while it is moved and edited, which settles nearly every error at no cost.
 * Blocks are paired by their content, as on the server, only where an error went and a like one came.
 */
export function createInheritance( live: Found ) {
	const known = withUnlisted( errorsIn( live ) );
	const knownAt = groupBy(
		known,
		( error ) => keyOf( error ) + blockOf( error )
	);
	const knownOfKind = groupBy( known, groupOf );
	const doubts = new Set(
		live.unanswered.map(
			( { check, clientId } ) => nameOfCheck( check ) + clientId
		)
	);
	const doubted = new Set(
		live.unanswered.map( ( { check } ) => nameOfCheck( check ) )
	);
	// The server sends only the errors that it lists, so a callback with that many may have found more.
	groupBy( known, ( error ) => nameOf( error ) + blockOf( error ) ).forEach(
		( errors, place ) => {
			if ( errors.length === MAX_LISTED ) {
				doubts.add( place );
				doubted.add( nameOf( errors[ 0 ] ) );
			}
		}
	);
	/** For unchanged blocks that have got a new client id, the one in the live version. */
	const aliases = new Map< string | undefined, string >();

	return ( errors: Issue[], next: Found ): Set< Issue > => {
		const inherited = new Set< Issue >();
		const spent = new Set< Issue >();
		const spentOfKind = new Map< string, number >();
		const hasSpare = ( error: Issue ) =>
			( knownOfKind.get( groupOf( error ) )?.length ?? 0 ) >
			( spentOfKind.get( groupOf( error ) ) ?? 0 );

		// Each known error pays for one. In real doubt, an error is inherited.
		function match( error: Issue, oldBlock?: string ) {
			const kind = groupOf( error );
			const same = knownAt
				.get( keyOf( error ) + oldBlock )
				?.find( ( each ) => ! spent.has( each ) );
			if ( same ) {
				spent.add( same );
				spentOfKind.set( kind, ( spentOfKind.get( kind ) ?? 0 ) + 1 );
			}
			if (
				same ||
				doubts.has( nameOf( error ) + oldBlock ) ||
				doubts.has( nameOf( error ) + undefined )
			) {
				inherited.add( error );
			}
		}

		errors.forEach( ( error ) =>
			match( error, aliases.get( blockOf( error ) ) ?? blockOf( error ) )
		);
		const open = errors.filter(
			( error ) =>
				error.block &&
				! inherited.has( error ) &&
				( hasSpare( error ) || doubted.has( nameOf( error ) ) )
		);
		if ( ! open.length ) {
			return inherited;
		}

		// Blocks that are matched already take no part, unless another of their errors is still open.
		const matched = new Set( [ ...inherited ].map( blockOf ) );
		open.forEach( ( error ) => matched.delete( blockOf( error ) ) );
		const pairs = new Map(
			Array.from(
				findCounterparts(
					versionOf(
						live,
						new Set(
							[ ...matched ].map(
								( id ) => aliases.get( id ) ?? id
							)
						)
					),
					versionOf( next, matched )
				),
				( [ after, before ] ) => [
					after.clientId,
					{ id: before.clientId, isSame: after.hash === before.hash },
				]
			)
		);
		const ofKind = groupBy( errors, groupOf );
		for ( const error of open ) {
			const old = pairs.get( blockOf( error ) ?? '' );
			if ( ! old ) {
				continue;
			}
			match( error, old.id );
			if ( old.isSame && inherited.has( error ) ) {
				aliases.set( blockOf( error ), old.id );
			}
			// A document check, such as "two images at most", may blame another of the same blocks after a move.
			const count = ( groups: typeof ofKind ) =>
				groups.get( groupOf( error ) )?.length ?? 0;
			if (
				old.isSame &&
				error.scope === 'editor' &&
				count( ofKind ) <= count( knownOfKind )
			) {
				inherited.add( error );
			}
		}
		return inherited;
	};
}
