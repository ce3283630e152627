import { bindingsOf, findBlock, OVERRIDES } from './blocks';
import { asObject } from './collections';
import { fingerprint, storedFingerprints } from './dismissals';
import { excerptOf } from './excerpt';
import type { Block, Check, Finding, Fix, Issue, Results } from '../types';

const text = ( value: unknown ) =>
	typeof value === 'string' && value ? value : undefined;

function isBound( block: Block, attribute: string ) {
	const binding = bindingsOf( block )[ attribute ];
	return !! binding && asObject( binding ).source !== OVERRIDES;
}

// A fix comes from another plugin, so its shape is checked. One to a bound attribute would change nothing.
function isUsable( fix: Fix, block?: Block ) {
	if ( ! text( fix.label ) ) {
		return false;
	}
	if ( 'apply' in fix ) {
		return typeof fix.apply === 'function';
	}
	return (
		!! block &&
		!! fix.attributes &&
		! Object.keys( fix.attributes ).some( ( name ) =>
			isBound( block, name )
		)
	);
}

interface Run extends Pick< Results, 'document' | 'fixes' > {
	check: Check;
	/** The block that a block check looked at. */
	block?: Block;
}

// Makes an issue of each thing that one run of a check found, and adds their fixes to `fixes`.
export function toIssues( findings: Finding[], run: Run ): Issue[] {
	const { check, document, fixes } = run;
	const { scope, name, config } = check;
	const { blocks, patterns, definitions } = document;
	const isError = config.level === 'error';
	const counts = new Map< Block | undefined, number >();

	return findings.map( ( finding ) => {
		const block =
			scope === 'editor' && finding.clientId
				? findBlock( blocks, finding.clientId )
				: run.block;
		const pattern = block && patterns.get( block.clientId );
		const attribute = text( finding.attribute ) ?? config.attribute;
		const ordinal = counts.get( block ) ?? 0;
		counts.set( block, ordinal + 1 );

		const issue: Issue = {
			check: name,
			checkName: name,
			type: config.level,
			priority: isError ? 1 : 2,
			message:
				text( finding.message ) ??
				( isError ? config.error_msg : config.warning_msg ),
			errorMsg: config.error_msg,
			warningMsg: config.warning_msg,
			id: config.id,
			key: `${ check.key } ${ block?.clientId } ${ ordinal }`,
			scope,
			...( check.scope === 'meta' && { metaKey: check.metaKey } ),
			...( block && {
				clientId: pattern?.clientId ?? block.clientId,
				block: {
					clientId: block.clientId,
					name: block.name,
					...( pattern && {
						excerpt: excerptOf( block, definitions ),
					} ),
				},
			} ),
			...( pattern && { pattern } ),
			...( attribute && { attribute } ),
			...( config.field && { field: config.field } ),
			...( config.help_url && { helpUrl: config.help_url } ),
		};

		// A fix to a synced pattern would change other posts.
		if ( finding.fix && ! pattern && isUsable( finding.fix, block ) ) {
			issue.fixLabel = finding.fix.label;
			fixes.set( issue, finding.fix );
		}
		if ( block && ! isError ) {
			const dismissed = storedFingerprints( block, config.id );
			if (
				dismissed.length &&
				dismissed.includes(
					fingerprint( block, attribute, definitions )
				)
			) {
				issue.isDismissed = true;
			}
		}
		return issue;
	} );
}
