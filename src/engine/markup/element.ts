/** The twin of includes/Markup/Element.php. */
import { nameOf, plainNameOf } from './name';
import type { Markup } from './markup';
import type { FindReferences } from './name';
import type { MarkupElement } from '../../types';

/** The next attribute of a plain start tag. */
const ATTRIBUTE = /(?:^<\w+)? ([a-z-]+)(?:="([^"]*)")?/gy;

// The selector in a key such as `text:not(code)`. It is '' for `text`, and undefined for a key that reads no text.
export const leftOutBy = ( key = '' ) =>
	key === 'text' || key.startsWith( 'text:not(' )
		? key.slice( 'text:not('.length, -1 )
		: undefined;

/** What validators get of an element. Members that the public type lacks are internal. */
export class ElementView implements MarkupElement {
	constructor(
		readonly markup: Markup,
		/** Its place among the block's elements. The server counts them from 1. */
		readonly at: number,
		readonly clientId: string,
		private readonly findReferences: FindReferences
	) {}

	get node() {
		return this.markup.elements[ this.at ];
	}

	get tag() {
		return this.markup.tagAt( this.at );
	}

	get attributes() {
		const source = this.markup.sourceOf( this.at );
		const pairs = source
			? Array.from(
					source.matchAll( ATTRIBUTE ),
					( [ , name, value = '' ] ) => [ name, value ]
				)
			: Array.from( this.node.attributes, ( { name, value } ) => [
					name.toLowerCase(),
					value,
				] );
		// In their order, and of two with one name the first counts.
		return Object.fromEntries( [ ...pairs, ...pairs.reverse() ] );
	}

	get text() {
		return this.markup.text( this.at );
	}

	get name() {
		return (
			plainNameOf( this.markup.sourceOf( this.at ) ) ||
			nameOf( this.node, this.findReferences )
		);
	}

	matches( selector: string ) {
		return this.node.matches( selector );
	}

	find( selector: string ): MarkupElement[] {
		const { markup, node } = this;
		return markup
			.select( selector )
			.filter(
				( at ) => at > this.at && node.contains( markup.elements[ at ] )
			)
			.map(
				( at ) =>
					new ElementView(
						markup,
						at,
						this.clientId,
						this.findReferences
					)
			);
	}
}
