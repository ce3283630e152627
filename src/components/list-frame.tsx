import { getScrollContainer } from '@wordpress/dom';
import {
	createContext,
	useContext,
	useLayoutEffect,
	useRef,
} from '@wordpress/element';
import { closeRow, release } from '../commands/mend';
import { useIssues, useToDo } from '../store/use-issues';
import { getView, remember, useView } from '../store/view';
import type { Place } from '../store/view';
import type { FocusEvent, ReactNode } from 'react';

const PlaceContext = createContext< Place >( 'sidebar' );

export const usePlace = () => useContext( PlaceContext );

export const useHeld = ( place: Place ) =>
	useView( ( { held, current } ) =>
		current?.place === place ? held : undefined
	);

// What a list shows, which is what it showed before for as long as the writer types in it.
export function useShown( place: Place ) {
	const live = { issues: useIssues(), toDo: useToDo() };
	return useHeld( place ) ?? live;
}

const isCurrent = ( place: Place ) => getView().current?.place === place;

// Scrolls a list back to where it was, and notes where that is when the list goes.
function keepScroll( list: HTMLElement, place: Place ) {
	const { ownerDocument } = list;
	let top = getView().scrolls[ place ] ?? 0;
	const onScroll = ( { target }: Event ) => {
		// Only the nearest: while one sidebar replaces another, the frame around both scrolls too.
		if (
			target instanceof Element &&
			target.contains( list ) &&
			target === getScrollContainer( list, 'vertical' )
		) {
			top = target.scrollTop;
		}
	};
	// A row that has just taken the focus has scrolled to itself.
	if ( top && ! list.contains( ownerDocument.activeElement ) ) {
		getScrollContainer( list, 'vertical' )?.scrollTo( { top } );
	}
	ownerDocument.addEventListener( 'scroll', onScroll, true );
	return () => {
		ownerDocument.removeEventListener( 'scroll', onScroll, true );
		remember( 'scrolls', place, top );
	};
}

interface Props {
	place: Place;
	label: string;
	children: ReactNode;
}

export function ListFrame( { place, label, children }: Props ) {
	const listRef = useRef< HTMLDivElement >( null );
	const wasInFieldRef = useRef( false );

	useLayoutEffect( () => {
		const isPassing = place === 'toolbar';
		const stop =
			listRef.current && ! isPassing
				? keepScroll( listRef.current, place )
				: undefined;
		return () => {
			stop?.();
			if ( isCurrent( place ) ) {
				( isPassing ? closeRow : release )();
			}
		};
	}, [ place ] );

	// Until the writer types, new results may draw the row anew or remove it, with the focus in its field.
	useLayoutEffect( () => {
		const list = listRef.current;
		if (
			wasInFieldRef.current &&
			list &&
			list.ownerDocument.activeElement === list.ownerDocument.body
		) {
			(
				list.querySelector< HTMLElement >(
					'.validation-api-mend :is(input, textarea, select)'
				) ?? list
			).focus();
		}
	} );

	function onBlur( { currentTarget, relatedTarget, target }: FocusEvent ) {
		// An element stays the active one while the writer is in another window.
		if ( target.ownerDocument.activeElement !== target || relatedTarget ) {
			wasInFieldRef.current = false;
			if (
				isCurrent( place ) &&
				! currentTarget.contains( relatedTarget )
			) {
				release();
			}
		}
	}

	return (
		<div
			ref={ listRef }
			className="validation-api-issues"
			role="group"
			aria-label={ label }
			tabIndex={ -1 }
			onFocus={ ( { target } ) =>
				( wasInFieldRef.current = !! target.closest(
					'.validation-api-mend'
				) )
			}
			onBlur={ onBlur }
		>
			<PlaceContext.Provider value={ place }>
				{ children }
			</PlaceContext.Provider>
		</div>
	);
}
