import { useSelect } from '@wordpress/data';
import { PluginPrePublishPanel } from '@wordpress/editor';
import { __ } from '@wordpress/i18n';
import { store } from '../store';
import { DeferredIssues } from './deferred';

export function PrePublishPanel() {
	const hasIssues = useSelect(
		( select ) =>
			select( store ).hasErrors() || select( store ).hasWarnings(),
		[]
	);
	return (
		<PluginPrePublishPanel
			className="validation-api-pre-publish"
			title={ __( 'Validation', 'validation-api' ) }
			icon={ <></> }
			initialOpen={ hasIssues }
		>
			<DeferredIssues />
		</PluginPrePublishPanel>
	);
}
