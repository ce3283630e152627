/** Runs one check on one target: its conditions, its rule, its validator, and then the filters. The twin of includes/Validation/Decider.php. */
import { applyFilters, hasFilter } from '@wordpress/hooks';
import { Unreadable } from './blocks';
import { isObject, isSameList, memoize } from './collections';
import { MAX_LISTED } from './issues';
import { leftOutBy } from './markup/element';
import { lettersOf } from './markup/letters';
import { passes } from './rules/evaluate';
import { hitsOf } from './rules/phrases';
import { applies, countWords, lacking, read, readField } from './values';
import type { Target } from './targets';
import type { Looking } from './values';
import type {
	BaseContext,
	Fix,
	Found,
	PostDocument,
	Rule,
	Validator,
} from '../types';

export const FILTERS = {
	block: 'editor.validateBlock',
	meta: 'editor.validateMeta',
	editor: 'editor.validateEditor',
	fix: 'editor.validationFix',
};

export const PASS: Found[] = [];
const FAIL: Found[] = [ {} ];

type Eventually< T > = T | PromiseLike< T >;

export const isThenable = < T >(
	value: Eventually< T >
): value is PromiseLike< T > =>
	isObject( value ) && typeof value.then === 'function';

// Stays synchronous for as long as it can.
const andThen = < A, B >(
	value: Eventually< A >,
	next: ( value: A ) => Eventually< B >
) =>
	isThenable( value ) ? Promise.resolve( value ).then( next ) : next( value );

function toFindings( result: unknown ): Found[] {
	if ( typeof result === 'boolean' ) {
		return result ? PASS : FAIL;
	}
	if ( typeof result === 'string' ) {
		return [ { message: result } ];
	}
	if ( ! result || typeof result !== 'object' ) {
		throw new TypeError(
			`The validator returned ${ result }, not true, false, a message or findings.`
		);
	}
	return Array.isArray( result ) ? result.flatMap( toFindings ) : [ result ];
}

/** All that one run of a check needs. */
export interface Input extends Looking {
	validator?: Validator< BaseContext >;
	/** Most checks never look at the signal, so it is made on demand. */
	getSignal: () => AbortSignal;
	/** Wraps what other plugins wrote, to learn what state it reads. */
	track: < T >( run: () => T ) => T;
	/** Hears of other state that the result rests on, with a way to tell whether that has changed. */
	onRead: ( isOutdated: () => boolean ) => void;
}

function contextOf( input: Input ): BaseContext {
	const { check, document, block, element } = input;
	const { postType, blocks, allBlocks, meta } = document;
	const base = {
		postType,
		get signal() {
			return input.getSignal();
		},
	};
	if ( block ) {
		return Object.assign(
			base,
			{ block, attributes: block.attributes },
			element && { element }
		);
	}
	return Object.assign(
		base,
		check.scope === 'meta'
			? { metaKey: check.metaKey, value: meta[ check.metaKey ] }
			: {
					blocks,
					allBlocks,
					field: ( name: string ) => readField( input, name ),
				}
	);
}

function filterArguments( { check, document, block }: Input ) {
	if ( block ) {
		return [ block.name, block.attributes, check.name, block ];
	}
	return check.scope === 'meta'
		? [
				document.meta[ check.metaKey ],
				document.postType,
				check.metaKey,
				check.name,
			]
		: [ document.blocks, document.postType, check.name, check.config ];
}

const withoutPhrases = memoize( ( rule: Rule ) => ( {
	...rule,
	avoid: undefined,
	avoidPattern: undefined,
} ) );

function toHits( rule: Rule, value: unknown, more?: Found ): Found[] {
	const text =
		typeof value === 'string' || typeof value === 'number'
			? String( value )
			: '';
	return hitsOf( rule, text ).map( ( { index, ...hit }, count ) => ( {
		...hit,
		...more,
		// Counting letters is slow, and words that aren't listed are never underlined.
		at: count < MAX_LISTED ? lettersOf( text.slice( 0, index ) ).length : 0,
	} ) );
}

// One finding if the value as a whole is at fault, and one for each of the words to avoid.
function applyRule( input: Input, rule: Rule, name: string ): Found[] {
	const { check, fields, track } = input;
	const value = read( input, name );
	let hits = PASS;
	if ( rule.avoid || rule.avoidPattern ) {
		hits =
			check.config.field === 'content'
				? fields.gather( rule, ( markup, { clientId } ) =>
						toHits( rule, markup.text(), {
							clientId,
						} )
					)
				: toHits( rule, value );
	}
	if (
		passes( withoutPhrases( rule ), value, () => countWords( input, name ) )
	) {
		return hits;
	}
	const fix = track( () =>
		applyFilters(
			FILTERS.fix,
			undefined,
			check.config.id,
			contextOf( input )
		)
	);
	// eslint-disable-next-line @typescript-eslint/consistent-type-assertions -- Its shape is checked with every other fix's.
	return [ { fix: fix as Fix }, ...hits ];
}

// Gives nothing if the check doesn't apply.
function judge( input: Input ): Eventually< Found[] > | undefined {
	const { check, document, validator, track } = input;
	const { rule, attribute, field } = check.config;
	const metaKey = check.scope === 'meta' ? check.metaKey : '';
	if ( ! applies( input ) ) {
		return undefined;
	}
	if ( document.boxKeys[ metaKey ] === 'unknown' ) {
		throw lacking( check, document, metaKey );
	}

	const name = check.config.read ?? attribute ?? field ?? metaKey;
	const findings = rule ? applyRule( input, rule, name ) : PASS;
	return findings.length || ! validator
		? findings
		: andThen< unknown, Found[] >(
				track( () => validator( contextOf( input ) ) ),
				toFindings
			);
}

// Judges each matching element. One with a value that can't be read is passed over.
function judgeMarkup( input: Input ): Eventually< Found[] > | undefined {
	const { check, document, block, fields, onRead } = input;
	const markup = block && document.markupOf( block );
	if ( ! block || ! markup ) {
		throw new Unreadable();
	}
	if ( ! check.config.selector ) {
		return judge( { ...input, markup } );
	}
	const elements = fields.elementsIn(
		markup,
		block,
		check.config.selector,
		fields.referencesFor( ( found, again ) =>
			onRead( () => ! isSameList( found, again() ) )
		)
	);
	const skip = ( cause: unknown ) => {
		if ( cause instanceof Unreadable ) {
			return PASS;
		}
		throw cause;
	};
	const answers = elements.map( ( element ) => {
		try {
			const answer = judge( { ...input, markup, element } ) ?? PASS;
			return isThenable( answer ) ? answer.then( null, skip ) : answer;
		} catch ( cause ) {
			return skip( cause );
		}
	} );

	const isText = leftOutBy( check.config.read ) !== undefined;
	const join = ( lists: Found[][] ) => {
		// Words that were found in an element are not found again in one within it.
		let searched: Node | undefined;
		return lists.flatMap( ( findings, index ) => {
			const element = elements[ index ];
			const isSearched = isText && searched?.contains( element.node );
			const own = findings.filter(
				( { at } ) => at === undefined || ! isSearched
			);
			if ( own.some( ( { at } ) => at !== undefined ) ) {
				searched = element.node;
			}
			return own.map( ( finding ) => ( { element, ...finding } ) );
		} );
	};
	const settled = answers.filter(
		( answer ): answer is Found[] => ! isThenable( answer )
	);
	return settled.length === answers.length
		? join( settled )
		: Promise.all( answers ).then( join );
}

// Most selectors match nothing in most blocks, and such a check needs no run.
export function checksToRun(
	{ checks, block }: Target,
	document: PostDocument
) {
	const markup =
		block &&
		checks.some( ( { config } ) => config.selector ) &&
		! hasFilter( FILTERS.block ) &&
		document.markupOf( block );
	return markup
		? checks.filter(
				( { config: { selector } } ) =>
					! selector || markup.select( selector ).length
			)
		: checks;
}

export function decide( input: Input ): Eventually< Found[] > {
	const { check, track } = input;
	const result = check.config.read ? judgeMarkup( input ) : judge( input );

	return andThen( result, ( findings ) => {
		if ( ! findings || ! hasFilter( FILTERS[ check.scope ] ) ) {
			return findings ?? PASS;
		}
		const filtered = track( () =>
			applyFilters(
				FILTERS[ check.scope ],
				! findings.length,
				...filterArguments( input )
			)
		);
		return andThen( filtered, ( isValid ) => {
			if ( isValid ) {
				return PASS;
			}
			return findings.length ? findings : FAIL;
		} );
	} );
}
