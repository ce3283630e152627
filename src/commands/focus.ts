/** Moves the focus to controls that may not be rendered yet. */
import { findActiveIn, findBlockElement } from './controls';
import type { Finder } from './controls';

// Panels render a few frames after they are asked for.
export async function waitFor( find: Finder, frames = 30 ) {
	for ( let frame = 0; frame < frames; frame++ ) {
		await new Promise( requestAnimationFrame );
		const found = find();
		if ( found ) {
			return found;
		}
	}
	return undefined;
}

/*
 * A control isn't rendered while its tab or panel is shut, so this clicks each opener in turn. After a click
 * in vain it clicks what `findCloser` gave, or else the same opener again.
 */
export async function reveal(
	find: Finder,
	findOpeners: () => HTMLElement[],
	findCloser?: Finder
) {
	let found = await waitFor( find, 8 );
	const closer = findCloser?.();
	for ( const opener of found ? [] : findOpeners() ) {
		opener.click();
		found = await waitFor( find, 8 );
		if ( found ) {
			break;
		}
		( closer ?? opener ).click();
	}
	return found;
}

export function focus( element?: HTMLElement | null ) {
	element?.scrollIntoView( { block: 'center' } );
	element?.focus( { preventScroll: true } );
}

// The focus stays on whatever has it inside the block.
export function focusBlock( clientId: string ) {
	const element = findBlockElement( clientId );
	( findActiveIn( element ) ?? element )?.focus( { preventScroll: true } );
}
