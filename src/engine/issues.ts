import { findBlock, TEMPLATES } from './blocks';
import { isObject } from './collections';
import { fingerprint, hashOf, storedFingerprints } from './dismissals';
import { excerptOf } from './excerpt';
import { subjectOf } from './inheritance/subject';
import { ElementView } from './markup/element';
import { placeOf } from './place';
import { remedyOf } from './remedy';
import type { Block, Check, Found, Issue, Results } from '../types';

/** How many of one check's findings in one block become issues. More would help no writer. */
export const MAX_LISTED = 1000;

const PRIORITIES = { error: 1, warning: 2, info: 3 } as const;

const text = ( value: unknown ) =>
	typeof value === 'string' && value ? value : undefined;

// Returns a function that says how often it has been given a key before.
function createCounter() {
	const counts = new Map< string, number >();
	return ( key: string ) => {
		const count = counts.get( key ) ?? 0;
		counts.set( key, count + 1 );
		return count;
	};
}

interface Run extends Pick< Results, 'document' | 'fixes' > {
	check: Check;
	/** The block that a block check looked at. */
	block?: Block;
}

// Makes an issue of each thing that one run of a check found, and adds their fixes to `fixes`.
export function toIssues( findings: Found[], run: Run ): Issue[] {
	const { check, document, fixes } = run;
	const { scope, name, config } = check;
	const { patterns, definitions, postType } = document;
	const count = createCounter();
	const lastInBlock = new Map< Block | undefined, Issue >();

	return findings.flatMap( ( given ) => {
		const element =
			given.element instanceof ElementView ? given.element : undefined;
		const finding = { ...given, element, text: text( given.text ) };
		const named = element?.clientId ?? finding.clientId;
		const block =
			scope === 'editor' && named
				? findBlock( document, named )
				: run.block;
		const pattern = block && patterns.get( block.clientId );
		const attribute = text( finding.attribute ) ?? config.attribute;
		const level =
			config.level === 'error' &&
			config.placeholder &&
			element?.matches( config.placeholder ) &&
			TEMPLATES.includes( postType )
				? 'warning'
				: config.level;
		const isError = level === 'error';

		const where = { check, document, block, attribute };
		const subject = isError ? subjectOf( { ...where, element } ) : '';
		const number = count( `${ block?.clientId }` );
		const last = lastInBlock.get( block );
		if ( last && number >= MAX_LISTED ) {
			if ( isError ) {
				last.unlisted ??= [];
				last.unlisted.push( {
					attribute,
					text: finding.text,
					subject,
				} );
			}
			return [];
		}

		const { words, edit } =
			element || finding.text
				? placeOf( finding, {
						...where,
						nth: count(
							`${ block?.clientId } ${ element?.at } ${ finding.text }`
						),
					} )
				: {};
		const address = element?.attributes.src ?? element?.attributes.href;
		const excerpt =
			( finding.text ?? ( words && element?.text ) )?.slice( 0, 80 ) ??
			( block && pattern && excerptOf( block, definitions ) );

		const issue: Issue = {
			check: name,
			checkName: name,
			type: level,
			priority: PRIORITIES[ level ],
			message:
				text( finding.message ) ??
				( isError ? config.error_msg : config.warning_msg ),
			errorMsg: config.error_msg,
			warningMsg: config.warning_msg,
			id: config.id,
			key: `${ check.key } ${ block?.clientId } ${ number }`,
			scope,
			...( check.scope === 'meta' && { metaKey: check.metaKey } ),
			...( block && {
				clientId: pattern?.clientId ?? block.clientId,
				block: {
					clientId: block.clientId,
					name: block.name,
					...( excerpt !== undefined && { excerpt } ),
				},
			} ),
			...( pattern && { pattern } ),
			...( attribute && { attribute } ),
			...( finding.text && { text: finding.text } ),
			...( words && { words } ),
			...( element && { element: element.at } ),
			...( isObject( given.fix ) &&
				'input' in given.fix && { asked: given.fix } ),
			...( address && { address } ),
			...( subject && { subject } ),
			...( config.field && { field: config.field } ),
			...( config.help_url && { helpUrl: config.help_url } ),
		};

		// A fix to a synced pattern would change other posts.
		const fix = ! pattern && remedyOf( finding, { ...where, edit } );
		if ( fix ) {
			issue.fixLabel = fix.label;
			fixes.set( issue, fix );
		}
		if ( block && ! isError ) {
			if ( finding.text ) {
				issue.print = hashOf( `"${ finding.text }"` );
			} else if ( element && ! attribute ) {
				issue.print = hashOf(
					`<${ element.tag } ${ address ?? '' }>${ element.text }`
				);
			}
			// The fingerprint of the block, or of its attribute, dismisses all that a check finds there.
			const dismissed = storedFingerprints( block, config.id );
			if (
				dismissed.length &&
				( dismissed.includes( issue.print ) ||
					dismissed.includes(
						fingerprint( block, attribute, definitions )
					) )
			) {
				issue.isDismissed = true;
			}
		} else if ( level === 'info' && document.dismissed ) {
			issue.print = hashOf(
				[ config.id, issue.metaKey, finding.text ].join( ' ' )
			);
			if ( document.dismissed.includes( issue.print ) ) {
				issue.isDismissed = true;
			}
		}
		lastInBlock.set( block, issue );
		return issue;
	} );
}
