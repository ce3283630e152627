import apiFetch from '@wordpress/api-fetch';
import isEqual from 'fast-deep-equal';
import { blockAt } from '../engine/blocks';
import { groupBy, isSameList } from '../engine/collections';
import { TIME_LIMIT } from '../engine/runner';
import { DOCUMENT_TARGET, metaTarget } from '../engine/targets';
import type { Target } from '../engine/targets';
import type {
	Check,
	Finding,
	PostDocument,
	ServerIssue,
	Source,
} from '../types';

/** A request waits for a pause in typing of this many milliseconds. */
export const REMOTE_DELAY = 500;

export function toFinding(
	{ message, attribute, fix, path }: ServerIssue,
	{ blocks }: PostDocument
): Finding {
	return {
		message,
		attribute,
		fix,
		clientId: path && blockAt( blocks, path )?.clientId,
	};
}

function targetOf( issue: ServerIssue, document: PostDocument ) {
	if ( issue.scope === 'block' ) {
		return toFinding( issue, document ).clientId;
	}
	return issue.scope === 'meta'
		? metaTarget( issue.meta_key )
		: DOCUMENT_TARGET;
}

/*
 * Asks the server about every check that has only a `validate_callback`, in one request. Each answer
 * reaches the engine as a validator, which keeps its identity for as long as the answer is the same.
 */
export function createRemote(
	source: Source,
	isRemote: ( check: Check ) => boolean,
	onAnswer: () => void
) {
	let answers = new Map<
		string,
		{ findings: Finding[]; validator: () => Finding[] }
	>();
	let failures = new Map< string, () => never >();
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
					: { findings, validator: () => findings }
			);
		} );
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
			const data = { ...source.describe(), checks: ids, dismissed: true };
			const { issues } = await apiFetch< { issues: ServerIssue[] } >( {
				path: '/wp-validation/v1/validate',
				method: 'POST',
				data,
				signal: own.signal,
			} );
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
		validatorFor: ( { config: { id } }: Check, { key }: Target ) =>
			failures.get( id ) ?? answers.get( `${ id } ${ key }` )?.validator,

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
