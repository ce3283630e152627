import isEqual from 'fast-deep-equal';
import { isSameList } from './collections';
import { findRepeats } from './faults';
import { toIssues } from './issues';
import { ElementView } from './markup/element';
import type { Entry } from '.';
import type { Fault } from './faults';
import type { Task } from './runner';
import type { Check, Issue, PostDocument, Results } from '../types';

interface Told {
	version: number;
	/** What else its issues were made from. */
	context: unknown;
	issues: Issue[];
	/** The tasks that have more to tell than their findings. */
	unusual: Task[];
}

// Returns a function that gathers the engine's standing findings as issues. An issue keeps its identity for as long as it is the same.
export function createCollector( fixes: Results[ 'fixes' ] ) {
	const known = new WeakMap< Entry, Told >();
	const made = new WeakMap< Task, { inputs: unknown[]; issues: Issue[] } >();

	function issuesOfTask( task: Task, entry: Entry, document: PostDocument ) {
		const { check, findings } = task;
		const { block } = entry.target;
		const inputs = [
			findings,
			block ?? document,
			block && document.patterns.get( block.clientId ),
		];
		const before = made.get( task );
		if ( before && isSameList( before.inputs, inputs ) ) {
			return before.issues;
		}
		const issues = toIssues( findings, {
			check,
			block,
			document,
			fixes,
		} ).map( ( issue, index ) => {
			const same = before?.issues[ index ];
			if ( ! same || ! isEqual( same, issue ) ) {
				return issue;
			}
			const fix = fixes.get( issue );
			return fix ? fixes.set( same, fix ) && same : same;
		} );
		made.set( task, { inputs, issues } );
		return issues;
	}

	function issuesOf( entry: Entry, document: PostDocument ) {
		const faults: Fault[] = [];
		const issues = entry.tasks
			.filter( ( task ) => task.findings.length )
			.flatMap( ( task ) => {
				const own = issuesOfTask( task, entry, document );
				const { id, fault } = task.check.config;
				// Only a block check names a fault, so the findings that aren't listed come last.
				own.forEach( ( issue, index ) => {
					const { element } = task.findings[ index ];
					if ( fault && element instanceof ElementView ) {
						faults.push( {
							issue,
							fault: id.replace( /[^/]*$/, fault ),
							node: element.node,
						} );
					}
				} );
				return own;
			} );
		const repeats = findRepeats( faults );
		return issues.filter( ( issue ) => ! repeats.has( issue ) );
	}

	function tell( entry: Entry, document: PostDocument ): Told {
		const { block } = entry.target;
		const { version } = entry;
		const context = block
			? document.patterns.get( block.clientId )?.title
			: document;
		let told = known.get( entry );
		if (
			! told ||
			told.unusual.length ||
			told.version !== version ||
			told.context !== context
		) {
			told = {
				version,
				context,
				issues: issuesOf( entry, document ),
				unusual: entry.tasks.filter(
					( task ) =>
						task.run ||
						task.reads ||
						task.isBroken ||
						task.isWaiting
				),
			};
			known.set( entry, told );
		}
		return told;
	}

	const issuesTold = ( entry: Entry ) => known.get( entry )?.issues ?? [];

	let last: Issue[] = [];
	let lastEntries: Entry[] = [];
	/** For each of them, its version if nothing else can change what it tells. A thousand such then cost a key next to nothing. */
	let versions: unknown[] = [];

	return ( entries: Entry[], document: PostDocument ) => {
		const unanswered: Results[ 'unanswered' ] = [];
		const waiting = new Set< Check >();
		const pending = new Set< Check >();
		const stateful = new Set< Check >();
		let isSame = entries === lastEntries;
		versions = isSame ? versions : [];
		lastEntries = entries;
		entries.forEach( ( entry, index ) => {
			if ( entry.version === versions[ index ] ) {
				return;
			}
			const before = issuesTold( entry );
			const told = tell( entry, document );
			isSame &&= isSameList( told.issues, before );
			versions[ index ] =
				! told.unusual.length &&
				told.context === undefined &&
				entry.version;
			for ( const { check, ...task } of told.unusual ) {
				if ( task.run ) {
					pending.add( check );
				}
				if ( task.reads ) {
					stateful.add( check );
				}
				if ( task.isBroken ) {
					const clientId = entry.target.block?.clientId;
					unanswered.push( { check, clientId } );
				} else if ( task.isWaiting ) {
					waiting.add( check );
				}
			}
		} );
		const broken = new Set(
			unanswered.map( ( { check } ) => check.config.id )
		);
		if ( ! isSame ) {
			const issues = entries.flatMap( issuesTold );
			last = isSameList( issues, last ) ? last : issues;
		}
		return {
			issues: last,
			unanswered,
			pending,
			stateful,
			waiting: [ ...waiting ],
			broken: [ ...broken ],
		};
	};
}
