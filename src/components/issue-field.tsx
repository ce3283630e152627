import { Button } from '@wordpress/components';
import { useEffect, useId, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { isKeyboardEvent } from '@wordpress/keycodes';
import { dropDraft, setDraft } from '../commands/drafts';
import { canGoTo, goTo } from '../commands/go-to';
import { closeRow, hold } from '../commands/mend';
import { FieldControl } from './field-controls';
import { LibraryText, ImagePreview } from './field-image';
import { LevelIcon } from './level';
import { usePlace } from './list-frame';
import { useMending } from './use-mending';
import type { Input, Issue } from '../types';
import type { KeyboardEvent } from 'react';

interface Props {
	issue: Issue;
	input: Input;
	/** The id of what the row says. */
	rowId: string;
}

// The field in an issue's row.
export function IssueField( { issue, input, rowId }: Props ) {
	const id = useId();
	const place = usePlace();
	const fieldRef = useRef< HTMLDivElement >( null );
	const { text, isDraft, faults, mayPass, isBusy, apply, submit } =
		useMending( issue, input, fieldRef );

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

	function onChange( next: string ) {
		setDraft( issue, input, next );
		hold();
	}

	function onKeyDown( event: KeyboardEvent< HTMLElement > ) {
		const { key, nativeEvent, currentTarget, target } = event;
		if ( nativeEvent.isComposing || event.keyCode === 229 ) {
			return;
		}
		// A field of terms has its own uses for Enter, and for Escape while it suggests some.
		const tokens =
			input.kind === 'terms' &&
			target instanceof Element &&
			! target.matches( '[type=checkbox]' )
				? target
				: undefined;
		if ( key === 'Escape' && tokens?.ariaExpanded !== 'true' ) {
			event.preventDefault();
			event.stopPropagation();
			currentTarget.ownerDocument.getElementById( rowId )?.focus();
			dropDraft( input.id );
			closeRow();
		} else if (
			key === 'Enter' &&
			! tokens &&
			input.kind !== 'address' &&
			! ( event.shiftKey && input.kind === 'text' ) &&
			! ( target instanceof HTMLButtonElement )
		) {
			event.preventDefault();
			submit();
		} else if (
			isDraft &&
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
				onChange={ onChange }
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
						{ input.kind === 'terms' || ( mayPass && ! isDraft )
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
