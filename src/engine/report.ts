import { flatten, isHtmlAttribute, peek } from './blocks';
import { fingerprint, storedFingerprints } from './dismissals';
import { getText } from './rules/text';
import type {
	Block,
	Check,
	DetailedIssue,
	Finding,
	Fix,
	PostDocument,
} from '../types';

/** What one check found on one subject. */
export interface Outcome {
	check: Check;
	findings: Finding[];
	block?: Block;
}

/** An issue with the things that can't go into a store. */
export interface Item {
	issue: DetailedIssue;
	isDismissed: boolean;
	block?: Block;
	fix?: Fix;
}

const text = ( value: unknown ) =>
	typeof value === 'string' && value ? value : undefined;

// A few words that tell the block from its neighbours.
export function excerptOf(
	block: Block,
	definitions: PostDocument[ 'definitions' ]
): string {
	const own = definitions( block.name );
	const names = [
		...Object.keys( own ).filter( ( name ) =>
			isHtmlAttribute( own[ name ] )
		),
		'label',
		'alt',
		'mediaAlt',
	];
	let words = '';
	names.some(
		( name ) =>
			( words = getText(
				peek( block, name ),
				isHtmlAttribute( own[ name ] )
			) )
	);
	const url = text(
		peek( block, 'url' ) ??
			peek( block, 'src' ) ??
			peek( block, 'mediaUrl' )
	);
	words ||=
		url?.match( /^(?!data:|blob:)[^?#]*?([^/?#]+)(?:$|[?#])/ )?.[ 1 ] ?? '';
	words ||= block.innerBlocks.length
		? excerptOf( block.innerBlocks[ 0 ], definitions )
		: '';
	return words.slice( 0, 80 );
}

// A fix to a pattern would change other posts, and one to a bound attribute would change nothing.
function usableFix(
	fix: Fix | undefined,
	block: Block | undefined,
	isInPattern: boolean
) {
	if ( ! fix || ! text( fix.label ) || isInPattern ) {
		return undefined;
	}
	if ( 'apply' in fix ) {
		return typeof fix.apply === 'function' ? fix : undefined;
	}
	const bound = (
		block?.attributes.metadata as
			{ bindings?: Record< string, { source?: string } > } | undefined
	 )?.bindings;
	const isBound = ( name: string ) =>
		bound?.[ name ] && bound[ name ].source !== 'core/pattern-overrides';
	return block &&
		fix.attributes &&
		! Object.keys( fix.attributes ).some( isBound )
		? fix
		: undefined;
}

export function toItems( outcomes: Outcome[], document: PostDocument ): Item[] {
	const { blocks, places, definitions } = document;
	const ordinals = new Map< string, number >();
	let byId: Map< string, Block > | undefined;
	const find = ( clientId: string ) =>
		( byId ??= new Map(
			flatten( blocks ).map( ( block ) => [ block.clientId, block ] )
		) ).get( clientId );

	return outcomes.flatMap( ( { check, findings, block: subject } ) =>
		findings.map( ( finding ): Item => {
			const { scope, name, config } = check;
			const block =
				scope === 'editor' && finding.clientId
					? find( finding.clientId )
					: subject;
			const pattern = block && places.get( block.clientId );
			const attribute = text( finding.attribute ) ?? config.attribute;
			const fix = usableFix( finding.fix, block, !! pattern );
			const isError = config.level === 'error';

			const place = `${ check.key } ${ block?.clientId }`;
			const ordinal = ordinals.get( place ) ?? 0;
			ordinals.set( place, ordinal + 1 );

			const dismissals =
				block && ! isError
					? storedFingerprints( block, config.id )
					: [];
			const issue: DetailedIssue = {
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
				key: `${ place } ${ ordinal }`,
				scope,
				...( scope === 'meta' && { metaKey: check.target } ),
				...( block && {
					clientId: pattern?.clientId ?? block.clientId,
					origin: {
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
				...( fix && { fixLabel: fix.label } ),
			};
			return {
				issue,
				block,
				fix,
				isDismissed:
					!! dismissals.length &&
					dismissals.includes(
						fingerprint( block!, attribute, definitions )
					),
			};
		} )
	);
}
