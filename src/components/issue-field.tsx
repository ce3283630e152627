import { Button } from '@wordpress/components';
import { useRegistry } from '@wordpress/data';
import { useEffect, useId, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { isKeyboardEvent } from '@wordpress/keycodes';
import { focusBlock } from '../commands/focus';
import { canGoTo, goTo } from '../commands/go-to';
import { parseText } from '../commands/inputs/kind';
import { closeRow, mend, moveOn, setDraft } from '../commands/mend';
import { say } from '../commands/say';
import { toneOf } from '../store/summary';
import { getView, remember, useView } from '../store/view';
import { FieldControl } from './field-controls';
import { LibraryText, ImagePreview } from './field-image';
import { LevelIcon } from './level';
import { useHeld, usePlace } from './list-frame';
import type { Changes, Input, Issue, Tone } from '../types';
import type { KeyboardEvent } from 'react';

interface Props {
	issue: Issue;
	input: Input;
	/** The id of what the row says. */
	rowId: string;
}

type Fault = { message: string; tone: Tone };

// The field in an issue's row. What is typed stays a draft until it is applied.
export function IssueField( { issue, input, rowId }: Props ) {
	const id = useId();
	const place = usePlace();
	const registry = useRegistry();
	const fieldRef = useRef< HTMLDivElement >( null );
	const draft = useView( ( { drafts } ) => drafts[ input.id ] );
	const isHeld = !! useHeld( place );
	/** The input is held with the list, and so doesn't know what has been applied since. */
	const [ applied, setApplied ] = useState< string >();
	const [ faults, setFaults ] = useState< Fault[] >( [] );
	const [ isBusy, setIsBusy ] = useState( false );
	const text = draft ?? ( isHeld ? applied : undefined ) ?? input.value;
	const mayPass =
		faults.length > 0 && faults.every( ( { tone } ) => tone !== 'error' );

	useEffect( () => {
		if ( ! isHeld ) {
			setApplied( undefined );
			setFaults( [] );
		}
	}, [ isHeld ] );

	// Not all of core's controls take these as props.
	useEffect( () => {
		const control = fieldRef.current?.querySelector(
			'input, textarea, select'
		);
		if ( input.kind !== 'terms' ) {
			control?.setAttribute(
				'aria-describedby',
				`${ rowId } ${ id }-count ${ id }-faults`
			);
			control?.setAttribute(
				'aria-invalid',
				String( faults.length > 0 && ! mayPass )
			);
		}
	} );

	function tell( found: Fault[] ) {
		setFaults( found );
		say( found.map( ( { message } ) => message ).join( ' ' ), 'assertive' );
	}

	async function apply(
		change?: ( now: Input ) => Changes | undefined,
		shown = text
	) {
		const list = fieldRef.current?.closest< HTMLElement >(
			'.validation-api-issues'
		);
		setApplied( shown );
		setIsBusy( true );
		const left = await mend( issue, input, registry, change );
		setIsBusy( false );
		const { current, drafts } = getView();
		if ( ! left ) {
			tell( [
				{
					tone: 'error',
					message: __(
						'This value can no longer be changed here.',
						'validation-api'
					),
				},
			] );
		} else if (
			current?.key !== issue.key ||
			drafts[ input.id ] !== undefined
		) {
			// The writer has gone elsewhere, or typed on, while the checks were answering.
		} else if ( left.length && ( change || ! mayPass ) ) {
			tell(
				left.map( ( each ) => ( {
					message: each.message,
					tone: toneOf( each ),
				} ) )
			);
		} else {
			if ( ! left.length ) {
				say( __( 'Fixed.', 'validation-api' ) );
			}
			if ( ! moveOn( issue, input, place ) ) {
				await new Promise( requestAnimationFrame );
				// The toolbar's popover goes with the block's last issue.
				return list?.isConnected
					? list.focus()
					: focusBlock( issue.clientId ?? '' );
			}
		}
	}

	function submit( given = draft ) {
		if ( given === undefined ) {
			return apply();
		}
		const { value, fault } = parseText( input, given );
		return fault
			? tell( [ { tone: 'error', message: fault } ] )
			: apply( ( now ) => now.toChanges( value ), given );
	}

	function onKeyDown( event: KeyboardEvent< HTMLElement > ) {
		const { key, nativeEvent, currentTarget, target } = event;
		if ( nativeEvent.isComposing || event.keyCode === 229 ) {
			return;
		}
		const isOwn =
			input.kind !== 'terms' ||
			( target instanceof Element &&
				target.matches( '[type=checkbox]' ) );
		if (
			key === 'Escape' &&
			! (
				target instanceof Element &&
				! isOwn &&
				target.ariaExpanded === 'true'
			)
		) {
			event.preventDefault();
			event.stopPropagation();
			currentTarget.ownerDocument.getElementById( rowId )?.focus();
			remember( 'drafts', input.id, undefined );
			closeRow();
		} else if (
			key === 'Enter' &&
			isOwn &&
			input.kind !== 'address' &&
			! ( event.shiftKey && input.kind === 'text' ) &&
			! ( target instanceof HTMLButtonElement )
		) {
			event.preventDefault();
			submit();
		} else if (
			draft !== undefined &&
			( isKeyboardEvent.primary( event, 'z' ) ||
				isKeyboardEvent.primaryShift( event, 'z' ) )
		) {
			// It is for the typing, and not for the editor's last change.
			event.stopPropagation();
		}
	}

	const button = { size: 'compact', 'aria-describedby': rowId } as const;
	return (
		<div
			ref={ fieldRef }
			className="validation-api-mend"
			tabIndex={ -1 }
			onKeyDownCapture={ onKeyDown }
		>
			{ input.image && <ImagePreview image={ input.image } /> }
			<FieldControl
				input={ input }
				text={ text }
				countId={ `${ id }-count` }
				onChange={ ( next ) => setDraft( input, next ) }
				onSubmit={ submit }
			/>
			<div
				id={ `${ id }-faults` }
				className="validation-api-mend__faults"
			>
				{ faults.map( ( { message, tone }, index ) => (
					<p key={ index }>
						<LevelIcon tone={ tone } /> <bdi>{ message }</bdi>
					</p>
				) ) }
			</div>
			{ input.image && (
				<LibraryText
					image={ input.image }
					text={ text }
					onChoose={ submit }
				/>
			) }
			<div className="validation-api-mend__actions">
				{ input.kind !== 'media' && (
					<Button
						{ ...button }
						variant="primary"
						isBusy={ isBusy }
						onClick={ () => submit() }
					>
						{ input.kind === 'terms' ||
						( mayPass && draft === undefined )
							? __( 'Continue', 'validation-api' )
							: __( 'Apply', 'validation-api' ) }
					</Button>
				) }
				{ input.decorative && (
					<Button
						{ ...button }
						variant="secondary"
						onClick={ () => apply( ( now ) => now.decorative, '' ) }
					>
						{ __( 'Decorative', 'validation-api' ) }
					</Button>
				) }
				{ place !== 'toolbar' && canGoTo( issue ) && (
					<Button
						{ ...button }
						variant="link"
						onClick={ () => goTo( issue ) }
					>
						{ __( 'Show in the editor', 'validation-api' ) }
					</Button>
				) }
			</div>
		</div>
	);
}
