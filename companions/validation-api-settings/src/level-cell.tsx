import { Button } from '@wordpress/components';
import { __, _n, sprintf } from '@wordpress/i18n';
import { levelLabels } from './api';
import { titleOf } from './groups';
import { toElements } from './table';
import type { Level } from './api';
import type { Start } from './check-actions';
import type { Item, Member } from './groups';

/** Without a level, each gets its default. */
export type SetLevel = ( members: Member[], level?: Level ) => void;

export const isOverridden = ( { members }: Item ) =>
	members.some(
		( { own, level, defaultLevel } ) => ! own && level !== defaultLevel
	);

export const labelsWithMixed = () => ( {
	...levelLabels(),
	mixed: __( 'Mixed', 'validation-api-settings' ),
} );

function LevelSelect( {
	of: { target, level, ...names },
	onChange,
}: {
	of: Item | Member;
	onChange: ( level: Level ) => void;
} ) {
	return (
		<select
			aria-label={ sprintf(
				/* translators: 1: A check's title. 2: What it checks, such as "Image". */
				__( 'Level of %1$s on %2$s', 'validation-api-settings' ),
				titleOf( names ),
				target
			) }
			value={ level }
			onChange={ ( event ) => onChange( event.target.value as Level ) }
		>
			{ toElements(
				level === 'mixed' ? labelsWithMixed() : levelLabels()
			).map( ( { value, label } ) => (
				<option
					key={ value }
					value={ value }
					disabled={ value === 'mixed' }
				>
					{ label }
				</option>
			) ) }
		</select>
	);
}

export function LevelCell( {
	item,
	setLevel,
	start,
}: {
	item: Item;
	setLevel: SetLevel;
	start: Start;
} ) {
	if ( item.isLocked ) {
		return item.own ? (
			<span>{ levelLabels().none }</span>
		) : (
			<span>
				{ sprintf(
					/* translators: %s: Error, Warning, Suggestion or Off. */
					__( '%s (set by its plugin)', 'validation-api-settings' ),
					labelsWithMixed()[ item.level ]
				) }
			</span>
		);
	}
	const roles = Object.keys( item.roleLevels ).length;
	return (
		<div className="validation-api-settings__level">
			<LevelSelect
				of={ item }
				onChange={ ( level ) => setLevel( item.members, level ) }
			/>
			{ isOverridden( item ) && (
				<strong className="validation-api-settings__overridden">
					{ __( 'Overridden', 'validation-api-settings' ) }
				</strong>
			) }
			{ roles > 0 && (
				<Button
					variant="link"
					onClick={ () =>
						start( item.own ? 'edit' : 'roles', item.members[ 0 ] )
					}
				>
					{ sprintf(
						/* translators: %d: A number of roles. */
						_n(
							'%d role has its own',
							'%d roles have their own',
							roles,
							'validation-api-settings'
						),
						roles
					) }
				</Button>
			) }
			{ item.members.length > 1 && (
				<details className="validation-api-settings__members">
					<summary>
						{ __( 'Set apart', 'validation-api-settings' ) }
					</summary>
					{ item.members.map( ( member ) => (
						<p key={ member.key }>
							<bdi>{ member.target }</bdi>
							<LevelSelect
								of={ member }
								onChange={ ( level ) =>
									setLevel( [ member ], level )
								}
							/>
						</p>
					) ) }
				</details>
			) }
		</div>
	);
}
