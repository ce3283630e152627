import apiFetch from '@wordpress/api-fetch';
import isEqual from 'fast-deep-equal';
import { blockAt, findBlock } from '../engine/blocks';
import { nameOf, nameOfCheck } from '../engine/checks';
import { groupBy, isSameList } from '../engine/collections';
import { ElementView } from '../engine/markup/element';
import { TIME_LIMIT } from '../engine/runner';
import { DOCUMENT_TARGET, metaTarget } from '../engine/targets';
import { Waiting } from '../engine/values';
import type { Target } from '../engine/targets';
import type {
	Attributes,
	BaseContext,
	Check,
	Found,
	MetaBoxes,
	PostDocument,
	ServerIssue,
	Source,
	Validator,
} from '../types';

/** A request waits for a pause in typing of this many milliseconds. */
export const REMOTE_DELAY = 500;

export function toFinding(
	{ message, attribute, fix, path, element, text, replacement }: ServerIssue,
	document: PostDocument
): Found {
	return {
		message,
		attribute,
		fix,
		text,
		replacement,
		number: element,
		clientId: path && blockAt( document, path )?.clientId,
	};
}

// A check with a selector asks about one element at a time. In any other, the server may have named one.
const answering =
	( findings: Found[], source: Source ): Validator< BaseContext > =>
	( context ) => {
		if ( 'element' in context && context.element instanceof ElementView ) {
			const number = context.element.at + 1;
			return findings.filter( ( finding ) => finding.number === number );
		}
		return findings.some( ( { number } ) => number )
			? withElements( findings, source.read() )
			: findings;
	};

// Gives findings the elements that the server named by their numbers.
export const withElements = ( findings: Found[], document: PostDocument ) =>
	findings.map( ( finding ) => {
		const { clientId = '', number } = finding;
		const block = number ? findBlock( document, clientId ) : undefined;
		const markup = block && document.markupOf( block );
		return number && markup?.elements[ number - 1 ]
			? {
					...finding,
					element: new ElementView(
						markup,
						number - 1,
						clientId,
						() => []
					),
				}
			: finding;
	} );

function targetOf( issue: ServerIssue, document: PostDocument ) {
	if ( issue.scope === 'block' ) {
		return toFinding( issue, document ).clientId;
	}
	return issue.scope === 'meta'
		? metaTarget( issue.meta_key )
		: DOCUMENT_TARGET;
}

interface Answer {
	issues: ServerIssue[];
	/** The meta keys that each check read. */
	reads?: Array<
		Pick< ServerIssue, 'id' | 'scope' | 'meta_key' > & {
			meta_keys: string[];
		}
	>;
}

export const askServer = ( data: Attributes, signal?: AbortSignal ) =>
	apiFetch< Answer >( {
		path: '/wp-validation/v1/validate',
		method: 'POST',
		data: { ...data, level: [ 'error', 'warning', 'info' ] },
		signal,
	} );

export const nameOnWire = ( {
	scope,
	id,
	meta_key: metaKey,
}: Pick< ServerIssue, 'id' | 'scope' | 'meta_key' > ) =>
	nameOf( { scope, id, metaKey } );

function wait(): never {
	throw new Waiting();
}

interface Options {
	source: Source;
	boxes?: MetaBoxes;
	isRemote: ( check: Check ) => boolean;
}

/*
 * Asks the server about every check that has only a `validate_callback`, in one request. Each answer
 * reaches the engine as a validator, which keeps its identity for as long as the answer is the same.
 */
export function createRemote(
	{ source, boxes, isRemote }: Options,
	onAnswer: () => void
) {
	let answers = new Map<
		string,
		{ findings: Found[]; validator: Validator< BaseContext > }
	>();
	let failures = new Map< string, () => never >();
	/** The names of the checks whose answer rests on a value that a meta box may be about to change. */
	let waiting = new Set< string >();
	let signature: unknown[] = [];
	/** The ids of the checks to ask about, while a request waits for a pause in typing. */
	let due: string[] | undefined;
	let timer: ReturnType< typeof setTimeout > | undefined;
	let controller: AbortController | undefined;

	function receive( issues: ServerIssue[], document: PostDocument ) {
		const earlier = answers;
		answers = new Map();
		groupBy(
			issues,
			( issue ) => `${ issue.id } ${ targetOf( issue, document ) }`
		).forEach( ( own, key ) => {
			const findings = own.map( ( issue ) =>
				toFinding( issue, document )
			);
			const known = earlier.get( key );
			answers.set(
				key,
				known && isEqual( known.findings, findings )
					? known
					: { findings, validator: answering( findings, source ) }
			);
		} );
	}

	// A callback may read any key. From now on the fields of those are looked for too, and one that is found brings a new request.
	function learn( reads: Answer[ 'reads' ] = [] ) {
		reads.forEach( ( each ) =>
			each.meta_keys.forEach( ( key ) => boxes?.keys.add( key ) )
		);
		const { boxKeys } = source.read();
		waiting = new Set(
			reads
				.filter( ( each ) =>
					each.meta_keys.some(
						( key ) => boxKeys[ key ] === 'unknown'
					)
				)
				.map( nameOnWire )
		);
	}

	function fail( ids: string[], cause: unknown ) {
		const raise = () => {
			throw cause;
		};
		failures = new Map( ids.map( ( id ) => [ id, raise ] ) );
	}

	function cancel() {
		clearTimeout( timer );
		controller?.abort();
		due = controller = undefined;
	}

	async function send() {
		if ( ! due ) {
			return;
		}
		const ids = due;
		const document = source.read();
		cancel();
		const own = ( controller = new AbortController() );
		timer = setTimeout( () => own.abort(), TIME_LIMIT );
		let takeAnswer: () => void;
		try {
			const data = {
				...source.describe(),
				checks: ids,
				dismissed: true,
				reads: true,
			};
			const { issues, reads } = await askServer( data, own.signal );
			// Past a limit, the server runs none of them.
			const broken = ids.filter( ( id ) =>
				issues.some(
					( issue ) =>
						( issue.broken && issue.id === id ) ||
						! ids.includes( issue.id )
				)
			);
			takeAnswer = () => {
				receive( issues, document );
				learn( reads );
				fail(
					broken,
					new Error(
						'It failed on the server. See the PHP error log.'
					)
				);
			};
		} catch ( cause ) {
			takeAnswer = () => fail( ids, cause );
		}
		if ( controller === own ) {
			cancel();
			takeAnswer();
			onAnswer();
		}
	}

	return {
		cancel,
		sendNow: send,
		isPending: () => !! ( due || controller ),
		validatorFor: ( check: Check, { key }: Target ) =>
			failures.get( check.config.id ) ??
			( waiting.has( nameOfCheck( check ) )
				? wait
				: answers.get( `${ check.config.id } ${ key }` )?.validator ),

		/** Makes the next update ask again, if the last request failed. */
		retry() {
			signature = failures.size ? [] : signature;
		},

		update( document: PostDocument, targets: Target[] ) {
			const asked = targets.filter( ( { checks } ) =>
				checks.some( isRemote )
			);
			// A callback may read any field, but typing in a block that none looks at needs no request.
			const next = asked.length
				? [
						...asked.flatMap( ( { inputs } ) => inputs ),
						...Object.values( document.meta ),
						...Object.entries( document.boxKeys ).flat(),
						...Object.values( document.fields ),
					]
				: [];
			if ( isSameList( signature, next ) ) {
				return;
			}
			signature = next;
			cancel();
			if ( asked.length ) {
				due = [
					...new Set(
						asked.flatMap( ( { checks } ) =>
							checks
								.filter( isRemote )
								.map( ( { config } ) => config.id )
						)
					),
				];
				timer = setTimeout( send, REMOTE_DELAY );
			}
		},
	};
}
