/** Fixes and dismissals. Each looks its target up when it is used, since the writer may have typed on. */
import { getDefinitions } from '../document/definitions';
import { act, read } from '../document/stores';
import { fingerprint, withFingerprints } from '../engine/dismissals';
import { logOnce } from '../engine/log';
import { groupBy } from '../store/summary';
import { getReport, getSession } from './sync';
import type { Item } from '../engine/report';
import type { Attributes, DetailedIssue } from '../types';

export interface Batcher {
	batch: ( callback: () => void ) => void;
}

async function lookUp( issues: DetailedIssue[] ): Promise< Item[] > {
	await getSession()?.pass();
	const keys = new Set( issues.map( ( { key } ) => key ) );
	return (
		getReport()?.items.filter( ( { issue } ) => keys.has( issue.key ) ) ??
		[]
	);
}

// The marks keep the change from merging with typing before it or after it.
function asOneUndoStep(
	registry: Batcher,
	changes: Record< string, Attributes >,
	alsoDo?: () => void
) {
	const {
		updateBlockAttributes,
		__unstableMarkLastChangeAsPersistent: mark,
	} = act( 'core/block-editor' );
	mark();
	registry.batch( () => {
		if ( Object.keys( changes ).length ) {
			updateBlockAttributes( Object.keys( changes ), changes, true );
		}
		alsoDo?.();
	} );
	mark();
}

// Returns how many fixes went through.
export async function applyFixes(
	issues: DetailedIssue[],
	registry: Batcher
): Promise< number > {
	const items = await lookUp( issues );
	const changes: Record< string, Attributes > = {};
	const attempts: Array< Promise< unknown > > = [];
	for ( const { fix, block } of items ) {
		if ( fix && block && ! ( 'apply' in fix ) ) {
			changes[ block.clientId ] = {
				...changes[ block.clientId ],
				...fix.attributes,
			};
			attempts.push( Promise.resolve() );
		}
	}
	asOneUndoStep( registry, changes, () => {
		for ( const { fix, issue } of items ) {
			if ( fix && 'apply' in fix ) {
				const attempt = new Promise( ( resolve ) =>
					resolve( fix.apply() )
				);
				attempt.catch( ( cause ) =>
					logOnce(
						'error',
						`the fix of ${ issue.id } failed.`,
						cause
					)
				);
				attempts.push( attempt );
			}
		}
	} );
	const outcomes = await Promise.allSettled( attempts );
	await getSession()?.pass();
	return outcomes.filter( ( { status } ) => status === 'fulfilled' ).length;
}

// Only the block editor can change a block, and a pattern's blocks belong to other posts too.
export const isEditable = (
	{ clientId, pattern }: DetailedIssue,
	from?: unknown
) =>
	! pattern &&
	( ! clientId || !! read( 'core/block-editor', from ).getBlock( clientId ) );

export async function setDismissed(
	issues: DetailedIssue[],
	isDismissed: boolean,
	registry: Batcher
) {
	const chosen = new Set( await lookUp( issues ) );
	const warnings =
		getReport()?.items.filter(
			( { block, issue } ) =>
				block && issue.type === 'warning' && ! issue.pattern
		) ?? [];
	const changes: Record< string, Attributes > = {};

	// Each list is written anew from the warnings that stand, which drops the fingerprints that have lapsed.
	groupBy(
		warnings,
		( { issue } ) => `${ issue.clientId } ${ issue.id }`
	).forEach( ( own ) => {
		if ( own.some( ( item ) => chosen.has( item ) ) ) {
			const block = own[ 0 ].block!;
			const print = ( { issue }: Item ) =>
				fingerprint( block, issue.attribute, getDefinitions() );
			const named = own
				.filter( ( item ) => chosen.has( item ) )
				.map( print );
			const others = own
				.filter( ( item ) => item.isDismissed )
				.map( print )
				.filter( ( each ) => ! named.includes( each ) );
			const attributes = changes[ block.clientId ] ?? {
				metadata: block.attributes.metadata,
			};
			const prints = [
				...new Set( isDismissed ? [ ...others, ...named ] : others ),
			];
			changes[ block.clientId ] = {
				metadata: withFingerprints(
					{ ...block, attributes },
					own[ 0 ].issue.id!,
					prints
				),
			};
		}
	} );
	asOneUndoStep( registry, changes );
	await getSession()?.pass();
}
