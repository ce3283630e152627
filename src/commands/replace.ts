/** Turns the fixes that replace words into changes to blocks and to the post. */
import { changesFor } from '../document/markup-changes';
import { groupBy } from '../engine/collections';
import { applyEdits } from '../engine/markup/edit';
import { toHtml } from '../engine/markup/tree';
import type { Attributes, Edit } from '../types';

export function toChanges( edits: Edit[] ) {
	/** Each is by client id, but for those of the post. */
	const attributes: Record< string, Attributes > = {};
	const innerContents: Record< string, unknown > = {};
	const fields: Attributes = {};
	const meta: Attributes = {};
	let total = 0;

	const byHolder = groupBy( edits, ( { holder } ) =>
		'block' in holder
			? `${ holder.block.clientId } ${ holder.attribute }`
			: `${ holder.field } ${ holder.metaKey }`
	);
	for ( const own of byHolder.values() ) {
		const [ { holder, isHtml } ] = own;
		const { copy, count } = applyEdits( own );
		const value = isHtml ? toHtml( copy ) : copy.textContent;
		total += count;
		if ( ! ( 'block' in holder ) ) {
			( holder.metaKey ? meta : fields )[
				holder.metaKey ?? holder.field ?? ''
			] = value;
			continue;
		}
		const { block, attribute } = holder;
		const changes = attribute
			? { attributes: { [ attribute ]: value } }
			: changesFor( block, copy );
		if ( changes.footnotes ) {
			meta.footnotes = changes.footnotes;
		} else if ( changes.innerContent ) {
			innerContents[ block.clientId ] = changes.innerContent;
		} else if ( Object.keys( changes.attributes ?? {} ).length ) {
			attributes[ block.clientId ] = {
				...attributes[ block.clientId ],
				...changes.attributes,
			};
		} else {
			// The block keeps these words in no attribute that its markup gives.
			total -= count;
		}
	}
	const post = Object.keys( meta ).length ? { ...fields, meta } : fields;
	return { attributes, innerContents, post, count: total };
}
