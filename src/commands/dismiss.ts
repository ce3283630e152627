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

// An error can't be, and only a suggestion has anywhere to be stored but in a block.
export const isDismissible = ( { type, id, clientId, print }: Issue ) =>
	type !== 'error' && !! id && !! ( clientId || print );

// Dismisses warnings and suggestions, or restores them, as one undo step.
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
		type !== 'error' && ! pattern ? `${ clientId } ${ id }` : undefined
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
	const ofPost = now.chosen.flatMap(
		( { clientId, print } ) => ( ! clientId && print ) || []
	);
	const others = ( document.dismissed ?? [] ).filter(
		( print ) => ! ofPost.includes( print )
	);
	const post = ofPost.length
		? { validation_dismissed: others.concat( isDismissed ? ofPost : [] ) }
		: {};
	asOneUndoStep( registry, { attributes: changes, post } );
	await getSession()?.pass();
}
