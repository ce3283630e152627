import { Icon } from '@wordpress/components';
import { PluginSidebar } from '@wordpress/editor';
import { useLayoutEffect, useRef } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { describeCounts, describeDoubt } from '../commands/labels';
import { SIDEBAR } from '../commands/sidebar';
import { ofTone, withoutToDo, worstTone } from '../store/summary';
import {
	useIssues,
	useOtherErrors,
	useStatus,
	useToDo,
} from '../store/use-issues';
import { DeferredIssues } from './deferred';
import { ICONS } from './level';

function Badge() {
	const all = useIssues();
	const issues = withoutToDo( all, useToDo() );
	const toDo = all.length - issues.length;
	const doubt = describeDoubt( useStatus() );
	const otherErrors = useOtherErrors().length;
	const tone = otherErrors ? 'error' : worstTone( issues );
	const mode =
		tone ?? ( ( toDo && 'todo' ) || ( doubt ? 'unsure' : 'none' ) );
	const description =
		describeCounts( issues, otherErrors ) ||
		( toDo
			? sprintf(
					/* translators: %d: A number of checks. */
					_n(
						'%d thing to do',
						'%d things to do',
						toDo,
						'validation-api'
					),
					toDo
				)
			: ( doubt ?? __( 'No issues', 'validation-api' ) ) );
	// It counts what stops the save. If nothing does, it counts the warnings.
	const count =
		tone === 'error' || tone === 'warning'
			? ofTone( issues, tone ).length + otherErrors
			: toDo;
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
		<DeferredIssues place="sidebar" />
	</PluginSidebar>
);
