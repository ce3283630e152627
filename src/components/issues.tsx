import { Icon, PanelBody, Spinner } from '@wordpress/components';
import { __, sprintf } from '@wordpress/i18n';
import { describeDoubt, keyTitle } from '../commands/labels';
import { nameOf, nameOfCheck } from '../engine/checks';
import { useIssues, useStatus } from '../store/use-issues';
import { IssueList, Rows } from './issue-list';
import { ICONS } from './level';

// Names the checks that have given no answer.
function Unanswered( {
	title,
	note,
	names,
}: {
	title: string;
	note: string;
	names: string[];
} ) {
	return (
		names.length > 0 && (
			<div className="validation-api-aside">
				<h3>{ title }</h3>
				<p>{ note }</p>
				<ul>
					{ [ ...new Set( names ) ].map( ( name ) => (
						<li key={ name }>
							<bdi>{ name }</bdi>
						</li>
					) ) }
				</ul>
			</div>
		)
	);
}

// All that the sidebar and the pre-publish panel hold.
export function Issues() {
	const issues = useIssues();
	const status = useStatus();
	const { isPending, broken, dismissed } = status;
	const listed = new Set( issues.map( nameOf ) );
	const waiting = status.waiting
		.filter( ( check ) => ! listed.has( nameOfCheck( check ) ) )
		.map( ( check ) =>
			check.scope === 'meta'
				? keyTitle( check.metaKey )
				: ( check.config.title ?? check.config.id )
		);
	return (
		<div
			className="validation-api-issues"
			role="group"
			aria-label={ __( 'Validation issues', 'validation-api' ) }
			tabIndex={ -1 }
		>
			{ ! issues.length && ! describeDoubt( status ) && (
				<p className="validation-api-empty">
					<Icon icon={ ICONS.none } />
					{ __( 'No issues', 'validation-api' ) }
				</p>
			) }
			<IssueList issues={ issues } />
			<Unanswered
				title={ __( 'Checked when you publish', 'validation-api' ) }
				note={ __(
					'These values are known only once they are saved.',
					'validation-api'
				) }
				names={ waiting }
			/>
			<Unanswered
				title={ __( 'Could not run', 'validation-api' ) }
				note={ __(
					'These checks do not stop you from publishing.',
					'validation-api'
				) }
				names={ broken }
			/>
			{ dismissed.length > 0 && (
				<PanelBody
					className="validation-api-dismissed"
					initialOpen={ false }
					title={ sprintf(
						/* translators: %d: A number of warnings. */
						__( 'Dismissed (%d)', 'validation-api' ),
						dismissed.length
					) }
				>
					<Rows issues={ dismissed } isDismissed />
				</PanelBody>
			) }
			{ isPending && (
				<p className="validation-api-aside is-pending">
					<Spinner />
					{ __( 'Checking…', 'validation-api' ) }
				</p>
			) }
		</div>
	);
}
