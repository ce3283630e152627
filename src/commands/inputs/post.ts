/** Fields for the post's own values, and for its meta. */
import { decodeEntities } from '@wordpress/html-entities';
import { __ } from '@wordpress/i18n';
import { cleanForSlug } from '@wordpress/url';
import { read } from '../../document/stores';
import { parseMarkup, toHtml } from '../../engine/markup/tree';
import { fieldTitle, keyTitle } from '../titles';
import { asType, kindOf } from './kind';
import type { Input, Offer, PostDocument, Rule, Settings } from '../../types';

interface Options {
	document: PostDocument;
	settings: Settings;
	ruleFor: ( name: string ) => Rule;
}

const notYours = () => ( {
	reason: __(
		'You are not allowed to change this. Ask an editor or an administrator.',
		'validation-api'
	),
} );

// The server lists what the user may do among a post's links.
const may = ( action: string ) =>
	!! read( 'core/editor' ).getCurrentPost()._links?.[
		`wp:action-${ action }`
	];

export function offerMeta(
	key: string,
	{ document, settings, ruleFor }: Options
): Offer {
	// A meta box stores its own value, over any that the editor sends.
	if ( document.boxKeys[ key ] || ! ( key in document.meta ) ) {
		return {};
	}
	const type = settings.metaTypes[ document.postType ]?.[ key ];
	if ( type === false ) {
		return notYours();
	}
	const rule = ruleFor( key );
	const kind = kindOf( type, rule, key );
	return {
		input: kind && {
			id: `meta ${ key }`,
			kind,
			label: keyTitle( key ),
			value: String( document.meta[ key ] ?? '' ),
			rule,
			toChanges: ( value ) => ( {
				post: { meta: { [ key ]: asType( value, type ) } },
			} ),
		},
	};
}

export function offerField(
	field: string,
	{ document, settings, ruleFor }: Options
): Offer {
	const name = field.split( ':' )[ 0 ];
	const id = name === 'terms' ? field : name;
	if ( ! ( id in document.fields ) ) {
		return {};
	}
	const rule = ruleFor( field );
	const value = String( document.fields[ id ] ?? '' );
	const offer = ( input: Pick< Input, 'kind' > & Partial< Input > ) => ( {
		input: {
			id,
			rule,
			value,
			label: fieldTitle( name ) ?? '',
			toChanges: ( next: unknown ) => ( { post: { [ name ]: next } } ),
			...input,
		},
	} );
	const kind = rule.enum ? 'choice' : 'line';

	switch ( name ) {
		case 'title':
			// A field would lose its formatting.
			return /<\w/.test( value )
				? {}
				: offer( {
						kind,
						value: decodeEntities( value ),
						isInCanvas: true,
						toChanges: ( next ) => ( {
							post: {
								title: toHtml(
									parseMarkup( String( next ), false )
								),
							},
						} ),
					} );
		case 'excerpt': {
			// A template calls it a description.
			const key =
				'excerpt' in read( 'core/editor' ).getCurrentPost()
					? 'excerpt'
					: 'description';
			return offer( {
				kind: rule.enum ? 'choice' : 'text',
				toChanges: ( next ) => ( { post: { [ key ]: next } } ),
			} );
		}
		case 'slug':
			// WordPress drops the slug that such a writer gives a pending post, and core shows them no control.
			return may( 'publish' )
				? offer( {
						kind,
						toChanges: ( next ) => ( {
							post: { slug: cleanForSlug( String( next ) ) },
						} ),
					} )
				: notYours();
		case 'featured_media':
			return read( 'core/block-editor' ).getSettings().mediaUpload
				? offer( { kind: 'media' } )
				: notYours();
		case 'terms':
			return may(
				`assign-${ settings.taxonomies[ field.slice( 'terms:'.length ) ] }`
			)
				? offer( { kind: 'terms' } )
				: notYours();
		default:
			return {};
	}
}
