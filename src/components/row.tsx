import { Button } from '@wordpress/components';
import { useId, useLayoutEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { canGoTo, goTo } from '../commands/go-to';
import { closeRow, openRow } from '../commands/mend';
import { setView, useView } from '../store/view';
import { IssueActions } from './issue-actions';
import { IssueField } from './issue-field';
import { usePlace } from './list-frame';
import { useOffer } from './use-offer';
import { IssueNote } from './ways-on';
import type { Input, Issue } from '../types';
import type { ReactNode } from 'react';

interface Props {
	issue: Issue;
	/** Inside a folded row, which has the link already. */
	isNested?: boolean;
	/** What the row says. */
	children: ( input?: Input ) => ReactNode;
}

// One issue, in any list. A click opens its field, or else leads to where it is.
export function Row( { issue, isNested, children }: Props ) {
	const id = useId();
	const place = usePlace();
	const rowRef = useRef< HTMLLIElement >( null );
	const isClickedRef = useRef( false );
	const current = useView( ( view ) =>
		view.current?.key === issue.key && view.current.place === place
			? view.current
			: undefined
	);
	const isHeld = useView( ( { held } ) => !! current && !! held );
	const { input, reason } = useOffer( issue, !! current, isHeld );
	const draft = useView( ( { drafts } ) =>
		input && ! current ? drafts[ input.id ]?.text : undefined
	);

	// A layout effect, so that the next key already goes to the new field.
	useLayoutEffect( () => {
		const row = rowRef.current;
		if ( ! current?.wantsFocus || ! row ) {
			return;
		}
		const control = row.querySelector< HTMLElement >(
			`.validation-api-mend :is(${ input?.kind === 'media' ? 'button' : 'input, textarea, select' })`
		);
		(
			control ??
			row.querySelector< HTMLElement >(
				input ? '.validation-api-mend' : '[data-validation-stop]'
			)
		)?.focus( { preventScroll: true } );
		if ( place !== 'toolbar' ) {
			row.scrollIntoView( { block: 'nearest' } );
		}
		if ( control instanceof HTMLTextAreaElement ) {
			control.setSelectionRange(
				control.value.length,
				control.value.length
			);
		}
		// A writer who only steps to it isn't put in a dialog.
		if ( isClickedRef.current && input?.kind === 'media' ) {
			control?.click();
		}
		isClickedRef.current = false;
		setView( { current: { ...current, wantsFocus: false } } );
	}, [ current, input, place ] );

	function onClick() {
		isClickedRef.current = true;
		if ( input ) {
			openRow( issue, place );
		} else {
			closeRow();
			goTo( issue );
		}
	}

	const main = {
		id,
		className: 'validation-api-row__main',
		'data-validation-stop': '',
	};
	const content = (
		<>
			{ children( input ) }{ ' ' }
			<IssueNote issue={ issue } reason={ reason } />
			{ draft && (
				<span className="validation-api-row__note">
					{ sprintf(
						/* translators: %s: What the writer typed. */
						__( 'Not applied yet: “%s”', 'validation-api' ),
						draft
					) }
				</span>
			) }
		</>
	);
	return (
		<li
			ref={ rowRef }
			className={ `validation-api-row${ current && input ? ' is-open' : '' }` }
		>
			{ input || ( place !== 'toolbar' && canGoTo( issue ) ) ? (
				<Button
					{ ...main }
					__next40pxDefaultSize
					aria-expanded={ input && !! current }
					onClick={ onClick }
				>
					{ content }
				</Button>
			) : (
				<div { ...main } tabIndex={ -1 }>
					{ content }
				</div>
			) }
			{ current && input && (
				<IssueField
					key={ input.id }
					issue={ issue }
					input={ input }
					rowId={ id }
				/>
			) }
			<IssueActions
				issues={ [ issue ] }
				describedBy={ id }
				hasHelp={ ! isNested }
			/>
		</li>
	);
}
