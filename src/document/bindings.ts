import { getBlockBindingsSource } from '@wordpress/blocks';
import { select } from '@wordpress/data';
import { bindingsOf, metadataOf, OVERRIDES } from '../engine/blocks';
import { asObject } from '../engine/collections';
import type { Attributes, Block, PostRef } from '../types';

interface Metadata {
	name?: string;
	bindings?: Record<
		string,
		{ source?: string; args?: { key?: string } } | undefined
	>;
}

export interface BindingContext {
	/** Missing where blocks show another post than the one being checked. */
	post?: PostRef & { meta: Attributes };
	/** The `content` of the synced pattern's instance. */
	overrides?: Record< string, Attributes | undefined >;
}

export const isOverridable = ( block: Block ) =>
	Object.values( bindingsOf( block ) ).some(
		( binding ) => asObject( binding ).source === OVERRIDES
	);

function fromSource(
	name: string,
	args: { key?: string } | undefined,
	attribute: string,
	block: Block,
	{ post }: BindingContext
) {
	if ( ! post ) {
		return undefined;
	}
	// Core's own source answers with a label when it has no value.
	if ( name === 'core/post-meta' ) {
		return typeof args?.key === 'string' && ! args.key.startsWith( '_' )
			? post.meta[ args.key ]
			: undefined;
	}
	try {
		const source = getBlockBindingsSource( name ) as
			{ getValues?: ( input: Attributes ) => Attributes } | undefined;
		const context = { postType: post.type, postId: post.id };
		return source?.getValues?.( {
			select,
			context,
			clientId: block.clientId,
			bindings: { [ attribute ]: { args } },
		} )[ attribute ];
	} catch {
		return undefined;
	}
}

// The values that stand in for a block's own. One that can't be had is there as `undefined`.
export function boundValues(
	block: Block,
	context: BindingContext
): Attributes {
	const { name = '', bindings = {} } = metadataOf( block ) as Metadata;
	const overrides = context.overrides?.[ name ];
	const values: Attributes =
		bindings.__default?.source === OVERRIDES ? { ...overrides } : {};
	for ( const [ attribute, binding ] of Object.entries( bindings ) ) {
		if ( binding?.source === OVERRIDES ) {
			if ( overrides && attribute in overrides ) {
				values[ attribute ] = overrides[ attribute ];
			}
		} else if ( binding?.source ) {
			values[ attribute ] =
				fromSource(
					binding.source,
					binding.args,
					attribute,
					block,
					context
				) ?? undefined;
		}
	}
	return values;
}
