import { PluginPrePublishPanel } from '@wordpress/editor';
import { __ } from '@wordpress/i18n';
import { DeferredIssues } from './deferred';

export const PrePublishPanel = () => (
	<PluginPrePublishPanel
		className="validation-api-pre-publish"
		title={ __( 'Validation', 'validation-api' ) }
		icon={ <></> }
		initialOpen
	>
		<DeferredIssues place="publish" />
	</PluginPrePublishPanel>
);
