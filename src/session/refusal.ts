import { blockAt } from '../engine/blocks';
import { asObject } from '../engine/collections';
import { toIssues } from '../engine/issues';
import { toFinding, withElements } from './remote';
import type { Block, Check, Issue, Results, ServerIssue } from '../types';

/** The code of the error that a refused save ends in. */
const REFUSED = 'wp_validation_failed';

// The error with which the editor itself stops a request.
export const refuse = ( message: string ) =>
	Object.assign( new Error( message ), { code: REFUSED, data: {} } );

interface Refusal {
	data?: { issues?: ServerIssue[]; meta_keys?: string[] };
}

const isRefusal = ( error: unknown ): error is Refusal =>
	asObject( error ).code === REFUSED;

// What the server says of a save that it refused. Any other error gives nothing.
export const readRefusal = ( error: unknown ) =>
	isRefusal( error ) ? error.data : undefined;

// The editor may not know the check at all, so one is made up from what the issue says.
function checkOf( issue: ServerIssue, key: string, block?: Block ): Check {
	const check = {
		key,
		name: issue.check_name,
		config: {
			id: issue.id,
			level: issue.level,
			field: issue.field,
			help_url: issue.help_url,
			error_msg: issue.message,
			warning_msg: issue.message,
			priority: 10,
			enabled: true,
		},
	};
	if ( issue.scope === 'meta' ) {
		return { ...check, scope: 'meta', metaKey: issue.meta_key ?? '' };
	}
	return issue.scope === 'block' && block
		? { ...check, scope: 'block', blockType: block.name }
		: { ...check, scope: 'editor' };
}

// Turns the issues that the server refused a save for into issues like the engine's.
export function fromRefusal(
	issues: ServerIssue[],
	{ document, fixes }: Pick< Results, 'document' | 'fixes' >
): Issue[] {
	return issues.flatMap( ( issue, index ) => {
		const block = issue.path && blockAt( document, issue.path );
		const check = checkOf( issue, `refused ${ index }`, block );
		return toIssues(
			withElements( [ toFinding( issue, document ) ], document ),
			{
				check,
				block,
				document,
				fixes,
			}
		);
	} );
}

// Adds those that the editor didn't find itself, or took for inherited.
export function withRefusal( issues: Issue[], refused: Issue[] ): Issue[] {
	const identify = ( { id, type, block, metaKey, text, address }: Issue ) =>
		[ id, type, block?.clientId, metaKey, text ?? address ].join( ' ' );
	const named = new Set( refused.map( identify ) );
	const own = issues.filter(
		( issue ) => ! issue.inherited || ! named.has( identify( issue ) )
	);
	const known = new Set( own.map( identify ) );
	return [
		...own,
		...refused.filter( ( issue ) => ! known.has( identify( issue ) ) ),
	];
}
