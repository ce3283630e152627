/** Makes what a finding offers into a fix that can be applied, if it can be. */
import { __, sprintf } from '@wordpress/i18n';
import { isBound } from './blocks';
import type { Block, Edit, Found, PostDocument, Remedy } from '../types';

function isWritable( holder: Edit[ 'holder' ], document: PostDocument ) {
	if ( 'block' in holder ) {
		return holder.attribute
			? ! isBound( holder.block, holder.attribute )
			: document.isMarkupEditable( holder.block );
	}
	return holder.metaKey
		? ! document.boxKeys[ holder.metaKey ]
		: holder.field === 'title' || holder.field === 'excerpt';
}

const labelFor = ( replacement: string ) =>
	replacement
		? sprintf(
				/* translators: %s: Better words. */
				__( 'Replace with “%s”', 'validation-api' ),
				replacement
			)
		: __( 'Remove these words', 'validation-api' );

interface Options {
	document: PostDocument;
	block?: Block;
	attribute?: string;
	/** Where the finding's words are, or the attribute of its element. */
	edit?: Omit< Edit, 'text' >;
}

// A fix comes from another plugin, so its shape is checked.
export function remedyOf(
	{ fix, replacement, element, text }: Found,
	{ document, block, attribute, edit }: Options
): Remedy | undefined {
	const replace = ( label: string, words: unknown ) =>
		edit && typeof words === 'string' && isWritable( edit.holder, document )
			? { label, edit: { ...edit, text: words } }
			: undefined;
	if ( ! fix ) {
		return text
			? replace( labelFor( String( replacement ?? '' ) ), replacement )
			: undefined;
	}
	const { label } = fix;
	if ( typeof label !== 'string' || ! label || 'input' in fix ) {
		return undefined;
	}
	if ( 'apply' in fix ) {
		return typeof fix.apply === 'function' ? fix : undefined;
	}
	if ( 'value' in fix && ( element || ! attribute ) ) {
		return text ? undefined : replace( label, fix.value );
	}
	const attributes =
		'value' in fix ? { [ attribute ?? '' ]: fix.value } : fix.attributes;
	return block &&
		attributes &&
		! Object.keys( attributes ).some( ( name ) => isBound( block, name ) )
		? { label, attributes }
		: undefined;
}
