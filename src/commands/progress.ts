/** How far a value is from the numbers in its rule. */
import { __, _n, sprintf } from '@wordpress/i18n';
import { countGraphemes } from '../engine/rules/text';
import type { Rule } from '../types';

// Each gives the format for a least number, and the one for a greatest.
const inWords = ( limit: number ) => [
	/* translators: 1: A number of words. 2: How many there must be. */
	_n( '%1$s of %2$s word', '%1$s of %2$s words', limit, 'validation-api' ),
	/* translators: 1: A number of words. 2: How many there may be. */
	_n(
		'%1$s of at most %2$s word',
		'%1$s of at most %2$s words',
		limit,
		'validation-api'
	),
];

const inCharacters = ( limit: number ) => [
	/* translators: 1: A number of characters. 2: How many there must be. */
	_n(
		'%1$s of %2$s character',
		'%1$s of %2$s characters',
		limit,
		'validation-api'
	),
	/* translators: 1: A number of characters. 2: How many there may be. */
	_n(
		'%1$s of at most %2$s character',
		'%1$s of at most %2$s characters',
		limit,
		'validation-api'
	),
];

const bare = () => [
	/* translators: 1: A number. 2: The least that it must be. */
	__( '%1$s of %2$s', 'validation-api' ),
	/* translators: 1: A number. 2: The most that it may be. */
	__( '%1$s of at most %2$s', 'validation-api' ),
];

// `value` is what readValue() gave. Of several numbers, one that isn't met is told.
export function progressOf(
	rule: Rule,
	value: unknown,
	countWords: () => number
) {
	const measures = [
		[
			rule.minWords,
			rule.maxWords,
			inWords,
			() => ( value === null ? 0 : countWords() ),
		],
		[
			rule.minLength,
			rule.maxLength,
			inCharacters,
			() => countGraphemes( String( value ?? '' ) ),
		],
		[
			rule.minItems,
			rule.maxItems,
			bare,
			() => [ value ?? [] ].flat().length,
		],
		[ rule.minimum, rule.maximum, bare, () => Number( value ?? NaN ) ],
	] as const;
	const all = measures.flatMap( ( [ least, most, formats, measure ] ) => {
		const count = ( least ?? most ) === undefined ? NaN : measure();
		const isLeast = most === undefined || count < ( least ?? -Infinity );
		const limit = ( isLeast ? least : most ) ?? 0;
		return Number.isNaN( count )
			? []
			: {
					isOver: count > ( most ?? Infinity ),
					isMet:
						count >= ( least ?? count ) &&
						count <= ( most ?? count ),
					// eslint-disable-next-line @wordpress/valid-sprintf -- The formats are above.
					text: sprintf(
						formats( limit )[ isLeast ? 0 : 1 ],
						String( count ),
						String( limit )
					),
				};
	} );
	return all.find( ( { isMet } ) => ! isMet ) ?? all.at( 0 );
}
