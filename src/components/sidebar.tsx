import { Icon } from '@wordpress/components';
import { PluginSidebar } from '@wordpress/editor';
import { useLayoutEffect, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { describeCounts, describeDoubt } from '../commands/labels';
import { SIDEBAR } from '../commands/sidebar';
import { ofTone, worstTone } from '../store/summary';
import { useIssues, useStatus } from '../store/use-issues';
import { DeferredIssues } from './deferred';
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

export const Sidebar = () => (
	<PluginSidebar
		name={ SIDEBAR }
		title={ __( 'Validation', 'validation-api' ) }
		icon={ <Badge /> }
	>
		<DeferredIssues />
	</PluginSidebar>
);
