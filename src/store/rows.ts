/** The order of the list, and which issues share a row. */
import { groupBy } from '../engine/collections';
import { ofTone, toneOf, TONES } from './summary';
import type { Issue, Scope } from '../types';

export const SCOPES: Scope[] = [ 'block', 'meta', 'editor' ];

// Repeats of an issue on blocks of one type fold into one row.
export function rowKeyOf( issue: Issue ) {
	const { id, check, message, block, key, isDismissed } = issue;
	return block
		? [
				toneOf( issue ),
				isDismissed,
				id ?? check,
				block.name,
				message,
			].join( ' ' )
		: key;
}

export const inScope = ( issues: Issue[], wanted: Scope ) =>
	issues.filter( ( { scope } ) => scope === wanted );

export const inListOrder = ( issues: Issue[] ) =>
	TONES.flatMap( ( tone ) =>
		SCOPES.flatMap( ( scope ) =>
			[
				...groupBy(
					inScope( ofTone( issues, tone ), scope ),
					rowKeyOf
				).values(),
			].flat()
		)
	);
