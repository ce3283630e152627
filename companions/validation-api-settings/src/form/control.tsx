import { __ } from '@wordpress/i18n';
import { levelLabels } from '../api';
import { toElements } from '../table';
import { BlocksPicker, goneLabel, TermsPicker } from './picker';
import { RoleLevelsControl } from './role-levels';
import { StyleGuideControl } from './style-guide-control';
import type { RoleLevels } from '../api';
import type { ControlProps, Errors, Field, Option, Values } from './api';
import type { Phrase } from './style-guide';

export interface FormState {
	values: Values;
	errors: Errors;
	choices: Record< string, Option[] >;
	placeholders: Record< string, string | undefined >;
	/** Of the terms that were chosen at any time, by id. */
	termNames: Map< string, string >;
	/** With `error`, what the control holds is not a value yet. */
	change: ( name: string, value: unknown, error?: string ) => void;
}

export const idOf = ( name: string ) => `validation-api-field-${ name }`;

// What a stored check names may be gone, and must still be seen.
const including = ( options: Option[], values: string[] ): Option[] => [
	...options,
	...values
		.filter(
			( value ) => ! options.some( ( option ) => option.value === value )
		)
		.map( ( value ) => ( {
			value,
			label: goneLabel( value ),
		} ) ),
];

function optionsOf(
	{ type, options, of }: Field,
	{ choices, values }: FormState
): Option[] {
	if ( type === 'level' ) {
		return toElements( levelLabels() );
	}
	if ( of === 'block' ) {
		const block = choices.blocks.find(
			( { value } ) => value === values.block
		);
		return ( block?.attributes ?? [] ).map( ( value ) => ( {
			value,
			label: value,
		} ) );
	}
	return ( typeof options === 'string' ? choices[ options ] : options ) ?? [];
}

function Checkboxes( {
	id,
	label,
	value,
	onChange,
	aria,
	options,
}: ControlProps< string[] > & { options: Option[] } ) {
	return (
		<fieldset className="validation-api-settings__set">
			<legend>{ label }</legend>
			{ including( options, value ).map( ( option ) => (
				<label
					key={ option.value }
					htmlFor={ `${ id }-${ option.value }` }
				>
					<input
						{ ...aria }
						id={ `${ id }-${ option.value }` }
						type="checkbox"
						checked={ value.includes( option.value ) }
						onChange={ ( { target } ) =>
							onChange(
								target.checked
									? [ ...value, option.value ]
									: value.filter(
											( each ) => each !== option.value
										)
							)
						}
					/>
					{ option.label }
				</label>
			) ) }
		</fieldset>
	);
}

// One of the browser's own controls. Numbers are text too, so that a wrong one stays to be explained.
function Plain( {
	id,
	value,
	onChange,
	aria,
	type,
	options,
	placeholder,
}: ControlProps< unknown > & {
	type: string;
	options: Option[];
	placeholder?: string;
} ) {
	if ( type === 'choice' || type === 'level' ) {
		return (
			<select
				{ ...aria }
				id={ id }
				value={ String( value ) }
				onChange={ ( { target } ) => onChange( target.value ) }
			>
				{ including( options, [ String( value ) ] ).map( ( option ) => (
					<option key={ option.value } value={ option.value }>
						{ option.label }
					</option>
				) ) }
			</select>
		);
	}
	if ( type === 'list' || type === 'domains' ) {
		return (
			<textarea
				{ ...aria }
				id={ id }
				rows={ 5 }
				dir="auto"
				defaultValue={ ( value as string[] ).join( '\n' ) }
				onChange={ ( { target } ) =>
					onChange(
						target.value
							.split( type === 'list' ? '\n' : /[\s,;]/ )
							.filter( ( item ) => item.trim() )
					)
				}
			/>
		);
	}
	return (
		<>
			<input
				{ ...aria }
				id={ id }
				type="text"
				className={ `is-${ type }` }
				dir={
					type === 'pattern' || type === 'selector'
						? 'ltr'
						: undefined
				}
				inputMode={ type === 'count' ? 'numeric' : undefined }
				autoComplete="off"
				list={ options.length ? `${ id }-list` : undefined }
				placeholder={
					type === 'count' || type === 'number'
						? __( 'any', 'validation-api-settings' )
						: placeholder
				}
				value={ String( value ?? '' ) }
				onChange={ ( { target } ) => onChange( target.value ) }
			/>
			{ options.length > 0 && (
				<datalist id={ `${ id }-list` }>
					{ options.map( ( option ) => (
						<option key={ option.value } value={ option.value }>
							{ option.label }
						</option>
					) ) }
				</datalist>
			) }
		</>
	);
}

// The control for one field. In a sentence, its label is for screen readers only.
export function Control( {
	name,
	field,
	form,
	isAlone,
}: {
	name: string;
	field: Field;
	form: FormState;
	isAlone: boolean;
} ) {
	const id = idOf( name );
	const value = form.values[ name ];
	const options = optionsOf( field, form );
	const props = {
		id,
		label: field.label,
		onChange: ( next: unknown, error?: string ) =>
			form.change( name, next, error ),
		aria: form.errors[ name ]
			? { 'aria-invalid': true, 'aria-describedby': `${ id }-error` }
			: {},
	};
	switch ( field.type ) {
		case 'flag':
			return (
				<label htmlFor={ id }>
					<input
						{ ...props.aria }
						id={ id }
						type="checkbox"
						checked={ !! value }
						onChange={ ( { target } ) =>
							props.onChange( target.checked )
						}
					/>
					{ field.label }
				</label>
			);
		case 'set':
			return (
				<Checkboxes
					{ ...props }
					value={ value as string[] }
					options={ options }
				/>
			);
		case 'names':
			return (
				<BlocksPicker
					{ ...props }
					value={ value as string[] }
					options={ options }
				/>
			);
		case 'terms':
			const taxonomy = String( form.values[ field.of ?? '' ] );
			return (
				<TermsPicker
					{ ...props }
					key={ taxonomy }
					value={ value as Array< number | string > }
					taxonomy={ taxonomy }
					names={ form.termNames }
				/>
			);
		case 'phrases':
			return (
				<StyleGuideControl { ...props } value={ value as Phrase[] } />
			);
		case 'levels':
			return (
				<details
					ref={ ( fold ) => {
						if (
							fold &&
							Object.keys( value as RoleLevels ).length
						) {
							fold.open = true;
						}
					} }
				>
					<summary>{ field.label }</summary>
					<RoleLevelsControl
						roles={ form.choices.roles }
						value={ value as RoleLevels }
						onChange={ props.onChange }
					/>
				</details>
			);
		default:
			return (
				<>
					<label
						htmlFor={ id }
						className={
							isAlone
								? 'validation-api-settings__label'
								: 'screen-reader-text'
						}
					>
						{ field.label }
					</label>
					<Plain
						{ ...props }
						value={ value }
						type={ field.type }
						options={ options }
						placeholder={ form.placeholders[ name ] }
					/>
				</>
			);
	}
}
