import { Control, idOf } from './control';
import type { Section } from './api';
import type { FormState } from './control';

// One part of the form: its sentences, with a control in each gap and the errors below.
export function Sentences( {
	section,
	form,
}: {
	section: Section;
	form: FormState;
} ) {
	const lines = section.lines.filter( ( [ , condition = {} ] ) =>
		Object.entries( condition ).every( ( [ name, shows ] ) =>
			shows.includes( form.values[ name ] )
		)
	);
	return (
		<fieldset className="validation-api-settings__card">
			<legend>{ section.label }</legend>
			{ lines.map( ( [ text ] ) => {
				// Every second piece is the name of a field.
				const pieces = text.split( /\{(\w+)\}/ );
				const isField = ( index: number ) =>
					index % 2 === 1 && pieces[ index ] in section.fields;
				const isAlone = text === `{${ pieces[ 1 ] }}`;
				return (
					<div key={ text }>
						<div
							className={
								isAlone
									? undefined
									: 'validation-api-settings__sentence'
							}
						>
							{ pieces.map( ( name, index ) =>
								isField( index ) ? (
									<Control
										key={ name }
										name={ name }
										field={ section.fields[ name ] }
										form={ form }
										isAlone={ isAlone }
									/>
								) : (
									name
								)
							) }
						</div>
						{ pieces.map(
							( name, index ) =>
								isField( index ) &&
								form.errors[ name ] && (
									<p
										key={ name }
										id={ `${ idOf( name ) }-error` }
										className="validation-api-settings__problem"
										role="alert"
									>
										{ form.errors[ name ] }
									</p>
								)
						) }
					</div>
				);
			} ) }
		</fieldset>
	);
}
