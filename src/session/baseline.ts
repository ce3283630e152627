import { createSource } from '../document';
import { workingCopyOf } from '../document/saving';
import { fetchRecord } from '../document/stores';
import { checksFor, nameOf, nameOfCheck } from '../engine/checks';
import { groupBy, memoize } from '../engine/collections';
import { createInheritance } from '../engine/inheritance';
import { errorsOf } from '../store/summary';
import { checkOnce } from './scheduler';
import type {
	Check,
	Issue,
	MetaBoxes,
	PostRef,
	Results,
	Settings,
} from '../types';

interface Options {
	post: PostRef;
	settings: Settings;
	boxes?: MetaBoxes;
	/** Called when results for the live version have come in. */
	onFound?: () => void;
}

/*
 * Knows what each check finds in the live version of a post, and marks the errors that are inherited.
 *
 * Until the writer edits, the editor's own results are those of the live version, so they are kept and
 * nothing runs twice. That is also the only right answer for a check that reads the editor's state. A check
 * for which none were kept is run on the stored post, and only once it has an error.
 *
 * The live version of a working copy is its original, so none of the editor's own results are kept for that.
 */
export function createBaseline( { post, settings, boxes, onFound }: Options ) {
	const checks = checksFor( settings, post.type );
	const original = workingCopyOf( post, settings )?.original;
	const source = createSource( original ?? post, settings, {
		sent: {},
		readBoxes: boxes?.readSaved,
	} );
	const inheritanceFrom = memoize( createInheritance );
	const asInherited = memoize( ( issue: Issue ): Issue => ( {
		...issue,
		inherited: true,
	} ) );

	/** By the names of checks. */
	let live = new Map< string, Results >();
	let search: Promise< unknown > | undefined;

	/** The last issues, if all their errors were inherited. Typing elsewhere can't change that. */
	let settled: { found: Issue[]; live: unknown; marked: Issue[] } | undefined;

	function keep( results: Results, isWanted: ( check: Check ) => boolean ) {
		for ( const check of original ? [] : checks ) {
			if (
				isWanted( check ) &&
				! results.pending.has( check ) &&
				! results.waiting.includes( check )
			) {
				live.set( nameOfCheck( check ), results );
			}
		}
	}

	async function find( names: string[] ) {
		// Once the baseline has moved, this is no longer the map in use.
		const into = live;
		try {
			if ( original ) {
				await fetchRecord( 'postType', original.type, original.id );
			}
			const results = await checkOnce( {
				source,
				settings,
				prefersServer: !! original,
				checks: checks.filter( ( check ) =>
					names.includes( nameOfCheck( check ) )
				),
			} );
			names.forEach( ( name ) => into.set( name, results ) );
		} finally {
			search = undefined;
		}
		onFound?.();
	}

	return {
		/** Set while the stored post is being checked. */
		search: () => search,

		// Call with the results of every pass.
		follow( results: Results ) {
			const { unedited } = results.document;
			const isUnedited =
				unedited.includes( 'meta' ) && unedited.includes( 'editor' );
			// Some plugins edit a post's meta as it opens.
			keep(
				results,
				( check ) =>
					isUnedited ||
					( unedited.includes( check.scope ) &&
						! check.config.terms &&
						! live.has( nameOfCheck( check ) ) )
			);
		},

		// The post was saved, and `results` are those of what was sent.
		move( results?: Results ) {
			live = original ? live : new Map();
			if ( results ) {
				keep( results, () => true );
			}
		},

		/** Validators or filters have changed. */
		review() {
			live = new Map(
				[ ...live ].filter( ( [ name, { stateful } ] ) =>
					[ ...stateful ].map( nameOfCheck ).includes( name )
				)
			);
		},

		// An error counts as inherited while the search for it is on, so that it doesn't flash. A save waits for the search.
		mark( results: Results ): Results {
			if ( settled?.found === results.issues && settled.live === live ) {
				return { ...results, issues: settled.marked };
			}
			const inherited = new Set< Issue >();
			const missing: string[] = [];
			const byVersion = new Map< Results, Issue[] >();
			groupBy( errorsOf( results.issues ), nameOf ).forEach(
				( errors, name ) => {
					const version = live.get( name );
					if ( version ) {
						byVersion.set( version, [
							...( byVersion.get( version ) ?? [] ),
							...errors,
						] );
					} else {
						missing.push( name );
						errors.forEach( ( error ) => inherited.add( error ) );
					}
				}
			);
			byVersion.forEach( ( errors, version ) =>
				inheritanceFrom( version )( errors, results ).forEach(
					( error ) => inherited.add( error )
				)
			);
			if ( missing.length ) {
				search ??= find( missing );
			}

			const issues = results.issues.map( ( issue ) => {
				if ( ! inherited.has( issue ) ) {
					return issue;
				}
				const fix = results.fixes.get( issue );
				if ( fix ) {
					results.fixes.set( asInherited( issue ), fix );
				}
				return asInherited( issue );
			} );
			if (
				! missing.length &&
				inherited.size === errorsOf( issues ).length
			) {
				settled = { found: results.issues, live, marked: issues };
			}
			return {
				...results,
				issues,
				isPending: results.isPending || missing.length > 0,
			};
		},
	};
}
