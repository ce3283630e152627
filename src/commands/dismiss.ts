import { findBlock } from '../engine/blocks';
import { asObject, groupBy } from '../engine/collections';
import { fingerprint } from '../engine/dismissals';
import { getSession } from '../store';
import { asOneUndoStep, lookUp } from './edit';
import type { Batcher } from './edit';
import type { Attributes, Issue } from '../types';

// Gives a block's `metadata` with other fingerprints for one check, and no empty leftovers.
function withFingerprints(
	before: unknown,
	id: string,
	fingerprints: string[]
): Attributes | undefined {
	const { validationDismissed, ...metadata } = asObject( before );
	const dismissed = {
		...asObject( validationDismissed ),
		[ id ]: fingerprints,
	};
	if ( ! fingerprints.length ) {
		delete dismissed[ id ];
	}
	if ( Object.keys( dismissed ).length ) {
		metadata.validationDismissed = dismissed;
	}
	return Object.keys( metadata ).length ? metadata : undefined;
}

// Dismisses warnings on blocks, or restores them, as one undo step.
export async function setDismissed(
	issues: Issue[],
	isDismissed: boolean,
	registry: Batcher
) {
	const now = await lookUp( issues );
	if ( ! now ) {
		return;
	}
	const { document } = now;
	const chosen = new Set( now.chosen );
	const changes: Record< string, Attributes > = {};

	// A block has one list of fingerprints for each check.
	const lists = groupBy( now.issues, ( { type, pattern, clientId, id } ) =>
		type === 'warning' && ! pattern ? `${ clientId } ${ id }` : undefined
	);
	for ( const warnings of lists.values() ) {
		const [ { clientId = '', id = '' } ] = warnings;
		const block = findBlock( document, clientId );
		const named = warnings.filter( ( issue ) => chosen.has( issue ) );
		if ( ! block || ! named.length ) {
			continue;
		}
		// The list is written anew from the warnings that stand, which drops the fingerprints that have lapsed.
		const print = ( issue: Issue ) =>
			issue.print ??
			fingerprint( block, issue.attribute, document.definitions );
		const prints = new Set(
			warnings.filter( ( issue ) => issue.isDismissed ).map( print )
		);
		for ( const each of named.map( print ) ) {
			prints[ isDismissed ? 'add' : 'delete' ]( each );
		}
		const { metadata } = changes[ clientId ] ?? block.attributes;
		changes[ clientId ] = {
			metadata: withFingerprints( metadata, id, [ ...prints ] ),
		};
	}
	asOneUndoStep( registry, changes );
	await getSession()?.pass();
}
