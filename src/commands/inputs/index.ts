/** Works out which value an issue is about, and how a field would edit it. */
import { checksFor, nameOf, nameOfCheck } from '../../engine/checks';
import { findBlock } from '../../engine/blocks';
import { asObject } from '../../engine/collections';
import { getSession } from '../../store';
import { isEditable } from '../edit';
import { offerInBlock } from './block';
import { offerField, offerMeta } from './post';
import type { Check, Issue, Offer, Rule } from '../../types';

const isOnBlock = ( check: Check, name?: string ) =>
	check.scope === 'block' &&
	( check.blockType === name ||
		( check.blockType === '*' &&
			! check.config.except?.includes( name ?? '' ) ) );

// The checks that look at the issue's block or key, or at the document. One that names the block's type comes before a wildcard.
function checksBeside( { scope, block, metaKey }: Issue, all: Check[] ) {
	return all
		.filter( ( check ) =>
			scope === 'block'
				? isOnBlock( check, block?.name )
				: check.scope === scope &&
					( check.scope !== 'meta' || check.metaKey === metaKey )
		)
		.sort(
			( a, b ) => Number( isOnBlock( a ) ) - Number( isOnBlock( b ) )
		);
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
	const checks = checksBeside(
		issue,
		checksFor( settings, source.post.type )
	);
	const check = checks.find(
		( each ) => nameOfCheck( each ) === nameOf( issue )
	);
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
