/** Underlines the words at fault in the canvas. Highlights change no markup, and a browser without them keeps the outline. */
import { useEffect } from '@wordpress/element';
import { findContainer, findRange } from '../commands/words';
import { toneOf, TONES } from '../store/summary';
import { useIssues } from '../store/use-issues';
import { useBlockIssues } from './use-block-issues';
import type { Issue, Tone } from '../types';

// The canvas has a window of its own, and so highlights of its own.
function highlightFor( range: Range, tone: Tone ) {
	const view = range.startContainer.ownerDocument?.defaultView;
	const name = `validation-api-${ tone }`;
	if ( view?.CSS.highlights && ! view.CSS.highlights.has( name ) ) {
		const highlight = new view.Highlight();
		highlight.priority = -TONES.indexOf( tone );
		view.CSS.highlights.set( name, highlight );
	}
	return view?.CSS.highlights?.get( name );
}

// Returns a function that takes them off again.
function underline( issues: Issue[] ) {
	const drawn = issues.map( ( issue ) => {
		const range = findRange( issue );
		const highlight = range && highlightFor( range, toneOf( issue ) );
		if ( range ) {
			highlight?.add( range );
		}
		return () => range && highlight?.delete( range );
	} );
	return () => drawn.forEach( ( erase ) => erase() );
}

// It runs at each render, since the block may have a new element by then.
function useUnderlines( issues: Issue[] ) {
	useEffect( () => {
		const own = issues.filter( ( { words } ) => words );
		if ( ! own.length ) {
			return undefined;
		}
		let erase = underline( own );
		// The editor replaces text nodes as it likes, and a pattern's blocks come later than its instance.
		const observer = new window.MutationObserver( () => {
			erase();
			erase = underline( own );
		} );
		const [ { pattern } ] = own;
		const container = findContainer(
			pattern
				? {
						...own[ 0 ],
						pattern: undefined,
						block: { clientId: pattern.clientId, name: '' },
					}
				: own[ 0 ]
		);
		if ( container ) {
			observer.observe( container, { subtree: true, childList: true } );
		}
		return () => {
			observer.disconnect();
			erase();
		};
	} );
	return null;
}

export const BlockUnderlines = ( { clientId }: { clientId: string } ) =>
	useUnderlines( useBlockIssues( clientId ).issues );

export const TitleUnderlines = () =>
	useUnderlines( useIssues().filter( ( { block } ) => ! block ) );
