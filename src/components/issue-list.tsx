import { Icon } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { groupBy } from '../store/summary';
import { IssueRow } from './issue-row';
import { describeCount, ICONS } from './level';
import { Paged } from './paged';
import type { DetailedIssue } from '../types';

// Repeats of an issue on blocks of one type fold into one row.
export function Rows( {
	issues,
	isDismissed,
}: {
	issues: DetailedIssue[];
	isDismissed?: boolean;
} ) {
	const rows = groupBy( issues, ( { id, check, message, origin, key } ) =>
		origin ? [ id ?? check, origin.name, message ].join( ' ' ) : key!
	);
	return (
		<Paged
			items={ [ ...rows ] }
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

// Errors, then warnings, each by scope.
export function IssueList( { issues }: { issues: DetailedIssue[] } ) {
	const scopes = {
		block: __( 'Blocks', 'validation-api' ),
		meta: __( 'Fields', 'validation-api' ),
		editor: __( 'Document', 'validation-api' ),
	};
	return ( [ 'error', 'warning' ] as const ).map( ( level ) => {
		const own = issues.filter( ( { type } ) => type === level );
		const byScope = groupBy( own, ( { scope } ) => scope! );
		return (
			own.length > 0 && (
				<div
					key={ level }
					className={ `validation-api-section is-${ level }` }
				>
					<h3 className="validation-api-section__title">
						<Icon icon={ ICONS[ level ] } />
						{ describeCount( level, own.length ) }
					</h3>
					{ Object.entries( scopes ).map(
						( [ scope, label ] ) =>
							byScope.has( scope ) && (
								<div key={ scope }>
									<h4 className="validation-api-section__scope">
										{ label }
									</h4>
									<Rows issues={ byScope.get( scope )! } />
								</div>
							)
					) }
				</div>
			)
		);
	} );
}
