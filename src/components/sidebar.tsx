import { Icon, PanelBody, Spinner } from '@wordpress/components';
import { PluginSidebar } from '@wordpress/editor';
import { useLayoutEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeCounts } from '../commands/labels';
import { SIDEBAR } from '../commands/sidebar';
import { modeOf } from '../store/summary';
import { useIssues, useStatus } from '../store/use-issues';
import { IssueList, Rows } from './issue-list';
import { ICONS } from './level';

function Badge() {
	const issues = useIssues();
	const mode = modeOf( issues );
	const description = describeCounts( issues );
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
			{ issues.length > 0 && (
				<span className="validation-api-badge__count" aria-hidden>
					{ issues.length > 99 ? '99+' : issues.length }
				</span>
			) }
		</span>
	);
}

export function Issues() {
	const issues = useIssues();
	const { isPending, broken, dismissed } = useStatus();
	return (
		<div
			className="validation-api-issues"
			role="group"
			aria-label={ __( 'Validation issues', 'validation-api' ) }
			tabIndex={ -1 }
		>
			{ ! issues.length && (
				<p className="validation-api-empty">
					<Icon icon={ ICONS.none } />
					{ __( 'No issues', 'validation-api' ) }
				</p>
			) }
			<IssueList issues={ issues } />
			{ broken.length > 0 && (
				<div className="validation-api-aside">
					<h3>{ __( 'Could not run', 'validation-api' ) }</h3>
					<p>
						{ __(
							'These checks do not stop you from publishing.',
							'validation-api'
						) }
					</p>
					<ul>
						{ broken.map( ( id ) => (
							<li key={ id }>
								<bdi>{ id }</bdi>
							</li>
						) ) }
					</ul>
				</div>
			) }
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
