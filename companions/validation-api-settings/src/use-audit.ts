import { useRef, useState } from '@wordpress/element';
import { causeOf, fetchAuditBatch } from './api';
import type { AuditPost } from './api';

export interface Audit {
	state: 'running' | 'done' | 'cancelled' | 'failed';
	posts: AuditPost[];
	/** Posts with issues that this user may not edit. */
	hidden: number;
	scanned: number;
	total: number;
	notRun: string[];
	cause?: string;
}

export function useAudit() {
	const [ audit, setAudit ] = useState< Audit >();
	const controllerRef = useRef< AbortController >();

	async function start( drafts: boolean ) {
		const { signal } = ( controllerRef.current = new AbortController() );
		let found: Audit = {
			state: 'running',
			posts: [],
			hidden: 0,
			scanned: 0,
			total: 0,
			notRun: [],
		};
		try {
			for ( let after: number | null = 0; after !== null; ) {
				setAudit( found );
				const batch = await fetchAuditBatch( after, drafts, signal );
				after = batch.next;
				found = {
					...found,
					posts: [ ...found.posts, ...batch.posts ],
					hidden: found.hidden + batch.hidden,
					scanned: found.scanned + batch.scanned,
					total: batch.total ?? found.total,
					notRun: batch.not_run.map( ( { id } ) => id ),
				};
			}
			setAudit( { ...found, state: 'done' } );
		} catch ( error ) {
			setAudit( {
				...found,
				state: signal.aborted ? 'cancelled' : 'failed',
				cause: causeOf( error ),
			} );
		}
	}

	return { audit, start, cancel: () => controllerRef.current?.abort() };
}
