import { Icon } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { describeCount } from '../commands/labels';
import { groupBy } from '../engine/collections';
import { ofTone, TONES } from '../store/summary';
import { IssueRow } from './issue-row';
import { ICONS } from './level';
import { Paged } from './paged';
import type { Issue } from '../types';

// Repeats of an issue on blocks of one type fold into one row.
export function Rows( {
	issues,
	isDismissed,
}: {
	issues: Issue[];
	isDismissed?: boolean;
} ) {
	const rows = groupBy( issues, ( { id, check, message, block, key } ) =>
		block ? [ id ?? check, block.name, message ].join( ' ' ) : key
	);
	return (
		<Paged
			entries={ [ ...rows ] }
			render={ ( [ key, repeats ] ) => (
				<IssueRow
					key={ key }
					issues={ repeats }
					isDismissed={ isDismissed }
				/>
			) }
		/>
	);
}

// Errors, then warnings, then inherited errors, each by scope.
export function IssueList( { issues }: { issues: Issue[] } ) {
	const scopes = {
		block: __( 'Blocks', 'validation-api' ),
		meta: __( 'Fields', 'validation-api' ),
		editor: __( 'Document', 'validation-api' ),
	};
	return TONES.map( ( tone ) => {
		const own = ofTone( issues, tone );
		const byScope = groupBy( own, ( { scope } ) => scope );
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
					{ Object.entries( scopes ).map( ( [ scope, label ] ) => {
						const inScope = byScope.get( scope );
						return (
							inScope && (
								<div key={ scope }>
									<h4 className="validation-api-section__scope">
										{ label }
									</h4>
									<Rows issues={ inScope } />
								</div>
							)
						);
					} ) }
				</div>
			)
		);
	} );
}
