import { Icon } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { describeCount } from '../commands/labels';
import { groupBy } from '../engine/collections';
import { inScope, rowKeyOf, SCOPES } from '../store/rows';
import { ofTone, TONES } from '../store/summary';
import { IssueRow } from './issue-row';
import { ICONS } from './level';
import { Paged } from './paged';
import type { Issue } from '../types';

export const Rows = ( { name, issues }: { name: string; issues: Issue[] } ) => (
	<Paged
		name={ name }
		rows={ [ ...groupBy( issues, rowKeyOf ).values() ] }
		render={ ( repeats ) => (
			<IssueRow key={ rowKeyOf( repeats[ 0 ] ) } issues={ repeats } />
		) }
	/>
);

// Errors, then warnings, then inherited errors, then suggestions, each by scope.
export function IssueList( { issues }: { issues: Issue[] } ) {
	const scopes = {
		block: __( 'Blocks', 'validation-api' ),
		meta: __( 'Fields', 'validation-api' ),
		editor: __( 'Document', 'validation-api' ),
	};
	return TONES.map( ( tone ) => {
		const own = ofTone( issues, tone );
		return (
			own.length > 0 && (
				<div
					key={ tone }
					className={ `validation-api-section is-${ tone }` }
				>
					<h3 className="validation-api-section__title">
						<Icon icon={ ICONS[ tone ] } />
						{ describeCount( tone, own.length ) }
					</h3>
					{ tone === 'inherited' && (
						<p className="validation-api-section__note">
							{ __(
								'These errors do not stop you from saving.',
								'validation-api'
							) }
						</p>
					) }
					{ SCOPES.map( ( scope ) => {
						const ofScope = inScope( own, scope );
						return (
							ofScope.length > 0 && (
								<div key={ scope }>
									<h4 className="validation-api-section__scope">
										{ scopes[ scope ] }
									</h4>
									<Rows
										name={ `${ tone } ${ scope }` }
										issues={ ofScope }
									/>
								</div>
							)
						);
					} ) }
				</div>
			)
		);
	} );
}
