/** Works out which value an issue is about, and how a field would edit it. */
import {
	appliesToBlock,
	checksFor,
	nameOf,
	nameOfCheck,
} from '../../engine/checks';
import { findBlock } from '../../engine/blocks';
import { asObject } from '../../engine/collections';
import { getSession } from '../../store';
import { isEditable } from '../edit';
import { offerInBlock } from './block';
import { offerField, offerMeta } from './post';
import type { Check, Issue, Offer, Rule } from '../../types';

// Whether a check looks at the issue's block or key, or like it at the document.
function isBeside( check: Check, { scope, block, metaKey }: Issue ) {
	if ( check.scope === 'block' ) {
		return (
			scope === 'block' && !! block && appliesToBlock( check, block.name )
		);
	}
	return check.scope === 'meta'
		? check.metaKey === metaKey
		: scope === 'editor';
}

// It reads the post as it is now, so call it again before applying a value.
export function findOffer( issue: Issue ): Offer {
	const session = getSession();
	// Words in the canvas are mended there, where their formatting is.
	if (
		! session ||
		issue.isDismissed ||
		( issue.text && issue.words ) ||
		! isEditable( issue )
	) {
		return {};
	}
	const { settings, source } = session;
	const checks = checksFor( settings, source.post.type ).filter( ( each ) =>
		isBeside( each, issue )
	);
	// One id may serve a block type and the wildcard both. An issue of a refusal has no check's key.
	const check =
		checks.find( ( { key } ) => issue.key.startsWith( `${ key } ` ) ) ??
		checks.find( ( each ) => nameOfCheck( each ) === nameOf( issue ) );
	const label = typeof issue.asked?.label === 'string' && issue.asked.label;
	if ( ! label && ! check?.config.rule ) {
		return {};
	}
	const asked = asObject( label && issue.asked?.input );
	const name = typeof asked.name === 'string' ? asked.name : undefined;

	// One check may require a value, and another limit it. The field should fit both.
	const ruleFor = ( valueName: string ): Rule =>
		Object.assign(
			{},
			...checks
				.map( ( { config } ) => config )
				.filter(
					( { when, unless, read, attribute, field } ) =>
						! when &&
						! unless &&
						! read &&
						( attribute ?? field ?? issue.metaKey ) === valueName
				)
				.map( ( { rule } ) => rule ),
			check?.config.rule,
			asked.rule
		);

	const document = source.read();
	const block = issue.block && findBlock( document, issue.block.clientId );
	let offer: Offer = {};
	if ( block ) {
		offer = offerInBlock( {
			issue,
			block,
			document,
			check,
			checks,
			name,
			ruleFor,
		} );
	} else if ( issue.metaKey ) {
		offer = offerMeta( issue.metaKey, { document, settings, ruleFor } );
	} else if ( ! issue.block ) {
		offer = offerField( name ?? issue.field ?? '', {
			document,
			settings,
			ruleFor,
		} );
	}
	return label && offer.input ? { input: { ...offer.input, label } } : offer;
}
