import { Icon, PanelBody, Spinner } from '@wordpress/components';
import { PluginSidebar } from '@wordpress/editor';
import { useLayoutEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeCounts, describeDoubt, keyTitle } from '../commands/labels';
import { SIDEBAR } from '../commands/sidebar';
import { nameOf, nameOfCheck } from '../engine/checks';
import { ofTone, worstTone } from '../store/summary';
import { useIssues, useStatus } from '../store/use-issues';
import { IssueList, Rows } from './issue-list';
import { ICONS } from './level';

function Badge() {
	const issues = useIssues();
	const doubt = describeDoubt( useStatus() );
	const tone = worstTone( issues );
	const mode = tone ?? ( doubt ? 'unsure' : 'none' );
	const description =
		describeCounts( issues ) ||
		( doubt ?? __( 'No issues', 'validation-api' ) );
	// It counts what stops the save. If nothing does, it counts the warnings.
	const count =
		tone && tone !== 'inherited' ? ofTone( issues, tone ).length : 0;
	const ref = useRef< HTMLSpanElement >( null );

	// Core names the button after the sidebar, and takes no props for it.
	useLayoutEffect(
		() =>
			ref.current
				?.closest( 'button' )
				?.setAttribute( 'aria-description', description ),
		[ description ]
	);

	return (
		<span ref={ ref } className={ `validation-api-badge is-${ mode }` }>
			<Icon icon={ ICONS[ mode ] } />
			{ count > 0 && (
				<span className="validation-api-badge__count" aria-hidden>
					{ count > 99 ? '99+' : count }
				</span>
			) }
		</span>
	);
}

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

export const Sidebar = () => (
	<PluginSidebar
		name={ SIDEBAR }
		title={ __( 'Validation', 'validation-api' ) }
		icon={ <Badge /> }
	>
		<Issues />
	</PluginSidebar>
);
