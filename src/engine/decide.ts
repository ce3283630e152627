/** Runs one check on one target: its conditions, its rule, its validator, and then the filters. The twin of includes/Validation/Decider.php. */
import { applyFilters } from '@wordpress/hooks';
import { flatten, isHtmlAttribute, Unreadable } from './blocks';
import { isObject } from './collections';
import { passes, readValue } from './rules/evaluate';
import type {
	BaseContext,
	Block,
	Check,
	Finding,
	PostDocument,
	Rule,
	Validator,
} from '../types';

export const FILTERS = {
	block: 'editor.validateBlock',
	meta: 'editor.validateMeta',
	editor: 'editor.validateEditor',
};

export const PASS: Finding[] = [];
const FAIL: Finding[] = [ {} ];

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

function toFindings( result: unknown ): Finding[] {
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

/** Thrown on reading a meta value that only a save can give. The check is then run after the save. */
export class Waiting extends Error {}

// The server can run a rule or a callback on any stored key. The editor gets only those that are in REST.
function lacking( { config }: Check, { meta }: PostDocument, key: string ) {
	return config.rule || config.callback || key in meta
		? new Waiting()
		: new Error(
				`The meta key ${ key } does not reach the editor. Register it with show_in_rest, or name its meta box field in \`input\`.`
			);
}

function read(
	check: Check,
	document: PostDocument,
	block: Block | undefined,
	name: string
) {
	if ( block ) {
		return readValue(
			block.attributes[ name ],
			isHtmlAttribute( document.definitions( block.name )[ name ] )
		);
	}
	if ( check.scope === 'meta' ) {
		if (
			! ( name in document.meta ) ||
			document.boxKeys[ name ] === 'unknown'
		) {
			throw lacking( check, document, name );
		}
		return readValue( document.meta[ name ], false );
	}
	if ( name.startsWith( 'blocks:' ) ) {
		return readValue(
			flatten( document.blocks ).filter(
				( each ) => `blocks:${ each.name }` === name
			),
			false
		);
	}
	if ( ! ( name in document.fields ) ) {
		throw new Unreadable();
	}
	return readValue( document.fields[ name ], true );
}

/** All that one run of a check needs. */
export interface Input {
	check: Check;
	document: PostDocument;
	block?: Block;
	validator?: Validator< BaseContext >;
	/** Most checks never look at the signal, so it is made on demand. */
	getSignal: () => AbortSignal;
	/** Wraps the filters, which may run long after the validator began. */
	track: < T >( run: () => T ) => T;
}

function contextOf( {
	check,
	document,
	block,
	getSignal,
}: Input ): BaseContext {
	const { postType, blocks, meta } = document;
	const base = {
		postType,
		get signal() {
			return getSignal();
		},
	};
	if ( block ) {
		return Object.assign( base, { block, attributes: block.attributes } );
	}
	return Object.assign(
		base,
		check.scope === 'meta'
			? { metaKey: check.metaKey, value: meta[ check.metaKey ] }
			: { blocks, allBlocks: flatten( blocks ) }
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

export function decide( input: Input ): Eventually< Finding[] > {
	const { check, document, block, validator, track } = input;
	const { rule, when, unless, attribute, field } = check.config;

	const holds = ( [ name, condition ]: [ string, Rule ] ) => {
		const value = read( check, document, block, name );
		return value !== null && passes( condition, value );
	};
	const metaKey = check.scope === 'meta' ? check.metaKey : '';
	if (
		document.boxKeys[ metaKey ] === 'hidden' ||
		( when && ! Object.entries( when ).every( holds ) ) ||
		( unless && Object.entries( unless ).some( holds ) )
	) {
		return PASS;
	}

	if ( document.boxKeys[ metaKey ] === 'unknown' ) {
		throw lacking( check, document, metaKey );
	}

	let result: unknown =
		! rule ||
		passes(
			rule,
			read( check, document, block, attribute ?? field ?? metaKey )
		);
	if ( result && validator ) {
		result = validator( contextOf( input ) );
	}

	return andThen( result, ( settled ) => {
		const findings = toFindings( settled );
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
