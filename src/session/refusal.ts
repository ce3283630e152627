import { blockAt } from '../engine/blocks';
import { toItems } from '../engine/report';
import { toFinding } from './remote';
import type { Item } from '../engine/report';
import type { PostDocument, ServerIssue } from '../types';

// Turns the issues that the server refused a save for into items like the engine's.
export function toRefusalItems(
	issues: ServerIssue[],
	document: PostDocument
): Item[] {
	const outcomes = issues.map( ( issue ) => {
		const {
			id,
			level,
			message,
			field,
			help_url: helpUrl,
			meta_key: metaKey = '',
		} = issue;
		const block = issue.path && blockAt( document.blocks, issue.path );
		const config = {
			id,
			level,
			field,
			help_url: helpUrl,
			error_msg: message,
			warning_msg: message,
			priority: 10,
			enabled: true,
		};
		const scope =
			issue.scope === 'block' && ! block ? 'editor' : issue.scope;
		return {
			check: {
				key: `refused ${ id } ${ metaKey }`,
				scope,
				name: issue.check_name,
				target: metaKey,
				config,
			},
			findings: [ toFinding( issue, document ) ],
			block,
		};
	} );
	return toItems( outcomes, document );
}

// Adds those that the editor didn't find itself.
export function withRefusal( items: Item[], refused: Item[] ): Item[] {
	const identify = ( { issue }: Item ) =>
		[ issue.id, issue.type, issue.origin?.clientId, issue.metaKey ].join(
			' '
		);
	const known = new Set( items.map( identify ) );
	return [
		...items,
		...refused.filter( ( item ) => ! known.has( identify( item ) ) ),
	];
}
