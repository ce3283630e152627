import { registerValidator } from 'validation-api';
import type { BaseContext, EditorContext, Validator } from 'validation-api';

type ByName< T > = Record< string, T | undefined >;

interface Data {
	altPrefix: string;
	bareEmail: string;
	bareDomain: string;
	givenAnchors: string;
	headings: string;
	levelHolders: ByName< string >;
	levelled: ByName< number >;
	opaque: string[];
	listMarker: string;
	texts: ByName< string >;
	theme: {
		colours: ByName< string >;
		palette: Record< string, string >;
		sizes: ByName< string >;
		painted: string[];
	};
}

/** From includes/Pack.php, so that the editor and the server share one definition. */
export const data = ( window as unknown as { validationApiChecks: Data } )
	.validationApiChecks;

export const PREFIX = 'validation-api-checks/a11y_';

export const decide = < C extends BaseContext = EditorContext >(
	name: string,
	validator: Validator< C >
) => registerValidator( PREFIX + name, validator );

/*
 * Checks on the whole post run after every keystroke. This returns a function that picks from a list, and
 * looks only at the items that have changed. What it gives keeps its identity for as long as it is the same.
 */
export function createPicker< T, R >(
	pick: ( item: T, index: number ) => R | undefined
) {
	let last: T[] = [];
	const results: Array< R | undefined > = [];
	let picked: R[] = [];
	return ( items: T[] ) => {
		let hasChanged = items.length !== last.length;
		results.length = items.length;
		for ( let index = 0; items !== last && index < items.length; index++ ) {
			if ( items[ index ] !== last[ index ] ) {
				const result = pick( items[ index ], index );
				hasChanged ||= result !== results[ index ];
				results[ index ] = result;
			}
		}
		last = items;
		if ( hasChanged ) {
			picked = results.filter( ( result ) => result !== undefined );
		}
		return picked;
	};
}

// Returns a function that computes anew only when an argument is another.
export function rememberLast< A extends unknown[], R >(
	compute: ( ...args: A ) => R
) {
	let last: { args: A; result: R } | undefined;
	return ( ...args: A ) => {
		if ( ! last?.args.every( ( each, index ) => each === args[ index ] ) ) {
			last = { args, result: compute( ...args ) };
		}
		return last.result;
	};
}
