/** The control for each kind of input. All are core's own. */
import { MediaUpload, URLInput } from '@wordpress/block-editor';
import {
	Button,
	SelectControl,
	Spinner,
	TextareaControl,
	TextControl,
} from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { useEffect, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { hold } from '../commands/mend';
import { progressOf } from '../commands/progress';
import { termSelectorFor } from '../document/components';
import { read } from '../document/stores';
import { readValue } from '../engine/rules/evaluate';
import { getSession } from '../store';
import type { Input } from '../types';

interface Props {
	input: Input;
	text: string;
	countId: string;
	onChange: ( text: string ) => void;
	/** Without a text, it applies what has been typed. */
	onSubmit: ( text?: string ) => unknown;
}

const SIZED = { __next40pxDefaultSize: true, __nextHasNoMarginBottom: true };

function Text( { input: { label, rule }, text, countId, onChange }: Props ) {
	const progress = progressOf(
		rule,
		readValue( text, false ),
		() => getSession()?.results?.document.countWords( text ) ?? 0
	);
	return (
		<>
			<TextareaControl
				__nextHasNoMarginBottom
				label={ label }
				value={ text }
				rows={ 2 }
				dir="auto"
				enterKeyHint="next"
				onChange={ onChange }
			/>
			{ progress && (
				<p
					id={ countId }
					className={ `validation-api-mend__count${ progress.isOver ? ' is-over' : '' }` }
				>
					{ progress.text }
				</p>
			) }
		</>
	);
}

const Numeric = ( { input: { kind, label, rule }, text, onChange }: Props ) => (
	<TextControl
		{ ...SIZED }
		type="number"
		label={ label }
		value={ text }
		min={ rule.minimum }
		max={ rule.maximum }
		step={ kind === 'integer' ? 1 : 'any' }
		onChange={ onChange }
	/>
);

function Choice( { input: { label, rule }, text, onChange }: Props ) {
	const options = ( rule.enum ?? [] ).map( ( option ) => ( {
		value: String( option ),
		label:
			( option === true && __( 'Yes', 'validation-api' ) ) ||
			( option === false && __( 'No', 'validation-api' ) ) ||
			String( option ) ||
			__( 'None', 'validation-api' ),
	} ) );
	const isAmong = options.some( ( { value } ) => value === text );
	return (
		<SelectControl
			{ ...SIZED }
			label={ label }
			value={ text }
			options={
				isAmong
					? options
					: [
							{
								value: text,
								label: __( 'Choose…', 'validation-api' ),
								disabled: true,
							},
							...options,
						]
			}
			onChange={ ( value ) => onChange( value ) }
		/>
	);
}

function Address( { input: { label }, text, onChange, onSubmit }: Props ) {
	// Its published types lack these. Its suggestions open below whatever holds it.
	const more = {
		label,
		__nextHasNoMarginBottom: true,
		required: false,
		onSubmit: ( suggestion?: { url: string } ) =>
			onSubmit( suggestion?.url ),
	};
	return (
		<div>
			<URLInput
				{ ...more }
				className="validation-api-mend__address"
				isFullWidth
				value={ text }
				onChange={ ( url ) => onChange( url ) }
			/>
		</div>
	);
}

const Media = ( { input: { label, value }, onSubmit }: Props ) => (
	<MediaUpload
		title={ label }
		allowedTypes={ [ 'image' ] }
		value={ Number( value ) || undefined }
		onSelect={ ( { id } ) => onSubmit( String( id ) ) }
		render={ ( { open } ) => (
			<Button variant="secondary" size="compact" onClick={ open }>
				{ value
					? __(
							'Edit or replace the featured image',
							'validation-api'
						)
					: __( 'Set featured image', 'validation-api' ) }
			</Button>
		) }
	/>
);

// Core's selectors change the post at once, so the list is held from the first touch.
function Terms( { input: { id } }: Props ) {
	const slug = id.slice( 'terms:'.length );
	const taxonomy = useSelect(
		( select ) => read( 'core', select ).getTaxonomy( slug ),
		[ slug ]
	);
	const boxRef = useRef< HTMLDivElement >( null );

	// Their controls come with the terms, later than the focus.
	useEffect( () => {
		const box = boxRef.current;
		const observer = new window.MutationObserver( () => {
			if (
				box?.ownerDocument.activeElement?.matches(
					'.validation-api-mend'
				)
			) {
				box.querySelector< HTMLElement >( 'input' )?.focus();
			}
		} );
		if ( box ) {
			observer.observe( box, { subtree: true, childList: true } );
		}
		return () => observer.disconnect();
	}, [] );

	const Selector = termSelectorFor( !! taxonomy?.hierarchical );
	return (
		<div ref={ boxRef } onFocus={ hold } onPointerDown={ hold }>
			{ taxonomy ? (
				<Selector slug={ slug } __nextHasNoMarginBottom />
			) : (
				<Spinner />
			) }
		</div>
	);
}

const CONTROLS = {
	text: Text,
	line: Text,
	number: Numeric,
	integer: Numeric,
	choice: Choice,
	address: Address,
	media: Media,
	terms: Terms,
};

export function FieldControl( props: Props ) {
	const Control = CONTROLS[ props.input.kind ];
	return <Control { ...props } />;
}
