import { useRegistry } from '@wordpress/data';
import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { showApplied } from '../commands/drafts';
import { focusBlock } from '../commands/focus';
import { parseText } from '../commands/inputs/kind';
import { hold, mend, moveOn } from '../commands/mend';
import { say } from '../commands/say';
import { toneOf } from '../store/summary';
import { getView, useView } from '../store/view';
import { useHeld, usePlace } from './list-frame';
import type { Changes, Input, Issue, Tone } from '../types';
import type { RefObject } from 'react';

type Fault = { message: string; tone: Tone };

// The text of a row's field, and what applying it leads to. What is typed stays a draft until then.
export function useMending(
	issue: Issue,
	input: Input,
	fieldRef: RefObject< HTMLElement >
) {
	const place = usePlace();
	const registry = useRegistry();
	const draft = useView( ( { drafts } ) => drafts[ input.id ]?.text );
	const held = useHeld( place );
	const isHeld = !! held;
	const [ faults, setFaults ] = useState< Fault[] >( [] );
	const [ isBusy, setIsBusy ] = useState( false );
	const text = draft ?? held?.applied?.[ input.id ] ?? input.value;
	const mayPass =
		faults.length > 0 && faults.every( ( { tone } ) => tone !== 'error' );

	useEffect( () => {
		if ( ! isHeld ) {
			setFaults( [] );
		}
	}, [ isHeld ] );

	function tell( found: Fault[] ) {
		setFaults( found );
		say( found.map( ( { message } ) => message ).join( ' ' ), 'assertive' );
	}

	const refuse = ( message: string ) =>
		tell( [ { tone: 'error', message } ] );

	async function apply(
		change?: ( now: Input ) => Changes | undefined,
		shown = text
	) {
		const list = fieldRef.current?.closest< HTMLElement >(
			'.validation-api-issues'
		);
		hold();
		showApplied( input.id, shown );
		setIsBusy( true );
		const left = await mend( issue, input, registry, change );
		setIsBusy( false );
		if ( ! left ) {
			return refuse(
				__(
					'This value can no longer be changed here.',
					'validation-api'
				)
			);
		}
		// The writer may have gone elsewhere, or typed on, while the checks were answering.
		const { current, drafts } = getView();
		if ( current?.key !== issue.key || drafts[ input.id ] !== undefined ) {
			return;
		}
		if ( ! left.length ) {
			say( __( 'Fixed.', 'validation-api' ) );
		} else if ( change || ! mayPass ) {
			return tell(
				left.map( ( each ) => ( {
					message: each.message,
					tone: toneOf( each ),
				} ) )
			);
		}
		if ( ! moveOn( issue, input, place ) ) {
			await new Promise( requestAnimationFrame );
			// The toolbar's popover goes with the block's last issue.
			return list?.isConnected
				? list.focus()
				: focusBlock( issue.clientId ?? '' );
		}
	}

	function submit( given = draft ) {
		if ( given === undefined ) {
			return apply();
		}
		const { value, fault } = parseText( input, given );
		return fault
			? refuse( fault )
			: apply( ( now ) => now.toChanges( value ), given );
	}

	const isDraft = draft !== undefined;
	return { text, isDraft, faults, mayPass, isBusy, apply, submit };
}
