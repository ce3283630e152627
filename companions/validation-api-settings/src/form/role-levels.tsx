import { __ } from '@wordpress/i18n';
import { levelLabels } from '../api';
import { toElements } from '../table';
import type { Level, RoleLevels } from '../api';
import type { Option } from './api';

interface Props {
	roles: Option[];
	value: RoleLevels;
	onChange: ( value: RoleLevels ) => void;
}

export function RoleLevelsControl( { roles, value, onChange }: Props ) {
	const levels = toElements( {
		'': __( 'The same as for all', 'validation-api-settings' ),
		...levelLabels(),
	} );
	function set( role: string, level: Level | '' ) {
		const { [ role ]: _, ...others } = value;
		onChange( level ? { ...others, [ role ]: level } : others );
	}
	return (
		<div className="validation-api-settings__roles">
			<p>
				{ __(
					'Give a role a milder level to let it publish past what stops others. A check that is off is off for all.',
					'validation-api-settings'
				) }
			</p>
			{ roles.map( ( { value: role, label } ) => (
				<div key={ role }>
					<label htmlFor={ `validation-api-role-${ role }` }>
						{ label }
					</label>
					<select
						id={ `validation-api-role-${ role }` }
						value={ value[ role ] ?? '' }
						onChange={ ( { target } ) =>
							set( role, target.value as Level | '' )
						}
					>
						{ levels.map( ( level ) => (
							<option key={ level.value } value={ level.value }>
								{ level.label }
							</option>
						) ) }
					</select>
				</div>
			) ) }
		</div>
	);
}
