import { Button, FormFileUpload } from '@wordpress/components';
import { useMemo, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { causeOf } from '../api';
import { Message } from '../use-attempt';
import { decode, oldEncodings } from './encoding';
import {
	NO_SEPARATOR,
	readStyleGuide,
	SEPARATORS,
	writeStyleGuide,
} from './style-guide';
import type { ControlProps } from './api';
import type { Layout, Phrase } from './style-guide';

const SHOWN = 5;
const MAX_BYTES = 2 * 1024 * 1024;

/** What the field holds. */
interface Source extends Partial< Layout > {
	text: string;
	/** The entries from before a file was uploaded, which it adds to. */
	earlier: Phrase[];
	/** A file whose encoding was guessed, until its text is edited. */
	file?: { bytes: Uint8Array; encoding: string };
}

type Props = Omit< ControlProps< Phrase[] >, 'onChange' > & {
	onChange: ( value: Phrase[], error?: string ) => void;
};

function Choice( {
	id,
	label,
	value,
	options,
	onChange,
}: {
	id: string;
	label: string;
	value: string;
	options: Record< string, string >;
	onChange: ( value: string ) => void;
} ) {
	return (
		<span>
			<label htmlFor={ id }>{ label }</label>{ ' ' }
			<select
				id={ id }
				value={ value }
				onChange={ ( { target } ) => onChange( target.value ) }
			>
				{ Object.entries( options ).map( ( [ name, text ] ) => (
					<option key={ name } value={ name }>
						{ text }
					</option>
				) ) }
			</select>
		</span>
	);
}

// Shows how the text was read, so that no guess is a silent one.
function Sample( { phrases }: { phrases: Phrase[] } ) {
	// Letters beyond ASCII show whether the encoding is right.
	const foreign = phrases
		.slice( SHOWN )
		.filter( ( pair ) => /[^ -~]/.test( pair.join() ) );
	return (
		<table className="widefat striped">
			<caption aria-live="polite">
				{ sprintf(
					/* translators: %d: A number. */
					_n(
						'%d entry',
						'%d entries, such as these',
						phrases.length,
						'validation-api-settings'
					),
					phrases.length
				) }
			</caption>
			<thead>
				<tr>
					<th scope="col">
						{ __( 'Avoid', 'validation-api-settings' ) }
					</th>
					<th scope="col">
						{ __( 'Use instead', 'validation-api-settings' ) }
					</th>
				</tr>
			</thead>
			<tbody>
				{ [
					...phrases.slice( 0, SHOWN ),
					...foreign.slice( 0, 2 ),
				].map( ( [ words, replacement ], index ) => (
					<tr key={ index }>
						<td dir="auto">{ words }</td>
						<td dir="auto">{ replacement }</td>
					</tr>
				) ) }
			</tbody>
		</table>
	);
}

export function StyleGuideControl( {
	id,
	label,
	value,
	onChange,
	aria,
}: Props ) {
	const [ source, setSource ] = useState< Source >( () => ( {
		text: writeStyleGuide( value ),
		earlier: [],
		...( value.length && { separator: ',', hasHeader: false } ),
	} ) );
	const [ failure, setFailure ] = useState< string >();
	const reading = useMemo(
		() => readStyleGuide( source.text, source ),
		[ source ]
	);

	function set( next: Source ) {
		const { phrases, error } = readStyleGuide( next.text, next );
		setSource( next );
		setFailure( undefined );
		onChange( [ ...next.earlier, ...phrases ], error );
	}

	function take( bytes: Uint8Array, earlier: Phrase[], given?: string ) {
		const { text, encoding } = decode(
			bytes,
			given,
			document.documentElement.lang
		);
		set( {
			text,
			earlier,
			file: encoding ? { bytes, encoding } : undefined,
		} );
	}

	async function upload( input: HTMLInputElement ) {
		const file = input.files?.[ 0 ];
		try {
			if ( reading.error ) {
				throw new Error( reading.error );
			}
			if ( file && ( file.size > MAX_BYTES || ! file.size ) ) {
				throw new Error(
					__(
						'The file is empty, or larger than 2 MB.',
						'validation-api-settings'
					)
				);
			}
			if ( file ) {
				take( new Uint8Array( await file.arrayBuffer() ), value );
			}
		} catch ( error ) {
			setFailure(
				`${ __( 'Nothing was added.', 'validation-api-settings' ) } ${ causeOf( error ) }`
			);
		}
		input.value = '';
	}

	const { file, earlier } = source;
	return (
		<div className="validation-api-settings__guide">
			<label htmlFor={ id } className="validation-api-settings__label">
				{ label }
			</label>
			<textarea
				aria-describedby={ `${ id }-help` }
				{ ...aria }
				id={ id }
				rows={ 8 }
				dir="auto"
				spellCheck={ false }
				value={ source.text }
				onChange={ ( { target: { value: text } } ) =>
					// A whole new text may be laid out in another way.
					set(
						text.trim() &&
							text.slice( 0, 3 ) === source.text.slice( 0, 3 )
							? { ...source, text, file: undefined }
							: { text, earlier }
					)
				}
			/>
			<p id={ `${ id }-help` } className="description">
				{ __(
					'Put one entry on each line: the words, a comma, and their replacement if they have one. You can also paste two columns from a spreadsheet.',
					'validation-api-settings'
				) }
			</p>
			<div className="validation-api-settings__bar">
				<FormFileUpload
					accept=".csv,.tsv,.txt,text/*"
					onChange={ ( event ) => upload( event.currentTarget ) }
					render={ ( { openFileDialog } ) => (
						<Button
							__next40pxDefaultSize
							variant="secondary"
							onClick={ openFileDialog }
						>
							{ __(
								'Add from a CSV file',
								'validation-api-settings'
							) }
						</Button>
					) }
				/>
				<Choice
					id={ `${ id }-separator` }
					label={ __( 'Separator', 'validation-api-settings' ) }
					value={ reading.separator }
					options={ {
						...Object.fromEntries(
							[ ...SEPARATORS, reading.separator ].map(
								( each ) => [ each, each ]
							)
						),
						'\t': __( 'Tab', 'validation-api-settings' ),
						',': __( 'Comma', 'validation-api-settings' ),
						';': __( 'Semicolon', 'validation-api-settings' ),
						[ NO_SEPARATOR ]: __(
							'None',
							'validation-api-settings'
						),
					} }
					onChange={ ( separator ) =>
						set( { ...source, separator } )
					}
				/>
				<label htmlFor={ `${ id }-header` }>
					<input
						id={ `${ id }-header` }
						type="checkbox"
						checked={ reading.hasHeader }
						onChange={ ( { target } ) =>
							set( { ...source, hasHeader: target.checked } )
						}
					/>
					{ __(
						'It begins with a header',
						'validation-api-settings'
					) }
				</label>
				{ file && (
					<Choice
						id={ `${ id }-encoding` }
						label={ __( 'Encoding', 'validation-api-settings' ) }
						value={ file.encoding }
						options={ oldEncodings() }
						onChange={ ( encoding ) =>
							take( file.bytes, earlier, encoding )
						}
					/>
				) }
			</div>
			{ failure && <Message status="error" text={ failure } /> }
			{ file && (
				<Message
					status="warning"
					text={ __(
						'This file does not say how its letters are encoded. If some look wrong below, choose another encoding.',
						'validation-api-settings'
					) }
				/>
			) }
			{ reading.hasMore && (
				<Message
					status="warning"
					text={ __(
						'Some rows have more than two cells. The others are left out.',
						'validation-api-settings'
					) }
				/>
			) }
			{ earlier.length > 0 && (
				<p>
					{ sprintf(
						/* translators: %d: A number. */
						_n(
							'This is added to the %d entry that was there.',
							'This is added to the %d entries that were there.',
							earlier.length,
							'validation-api-settings'
						),
						earlier.length
					) }{ ' ' }
					<Button
						variant="link"
						onClick={ () => set( { ...source, earlier: [] } ) }
					>
						{ __(
							'Replace them instead',
							'validation-api-settings'
						) }
					</Button>
				</p>
			) }
			{ reading.phrases.length > 0 && (
				<Sample phrases={ reading.phrases } />
			) }
		</div>
	);
}
