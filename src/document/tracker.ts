import * as data from '@wordpress/data';
import { isShallowEqual } from '@wordpress/is-shallow-equal';
import type { Read, Tracker } from '../engine/runner';

type Selectors = Record< string, unknown >;
type Store = string | { name: string };
type Registry = { select: ( store: Store ) => Selectors | undefined };

let listener: ( ( read: Read ) => void ) | undefined;
let isInstalled = false;

function withListener< T >( next: typeof listener, run: () => T ): T {
	const outer = listener;
	listener = next;
	try {
		return run();
	} finally {
		listener = outer;
	}
}

const spies = new WeakMap< Selectors, Selectors >();

function spyOn( selectors: Selectors ) {
	let spy = spies.get( selectors );
	spy ??= new Proxy( selectors, {
		get( target, name: string ) {
			const selector = target[ name ];
			if ( typeof selector !== 'function' ) {
				return selector;
			}
			return ( ...args: unknown[] ) => {
				const value = withListener( undefined, () =>
					selector( ...args )
				);
				listener?.( () => {
					try {
						return ! isShallowEqual( value, selector( ...args ) );
					} catch {
						return true;
					}
				} );
				return value;
			};
		},
	} );
	spies.set( selectors, spy );
	return spy;
}

/*
 * Knowing only which stores a check read wouldn't do: every keystroke changes the editor's stores, so a
 * check that reads the title would run again on every block. This notes each selector call, by way of a
 * registry plugin, and a check runs again only when one of its calls would answer differently.
 */
export const tracker: Tracker = ( run, onRead ) => {
	if ( ! data.use ) {
		// Slower, but right: every pass runs every check.
		onRead( () => true );
	} else if ( ! isInstalled ) {
		isInstalled = true;
		( data.use as ( plugin: ( registry: Registry ) => Registry ) => void )(
			( registry ) => ( {
				select( store ) {
					const selectors = registry.select( store );
					// A check that followed its own results would never rest.
					const isWatched =
						listener &&
						selectors &&
						( typeof store === 'string' ? store : store.name ) !==
							'core/validation';
					return isWatched ? spyOn( selectors ) : selectors;
				},
			} )
		);
	}
	return withListener( onRead, run );
};
