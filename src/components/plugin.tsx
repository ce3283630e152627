import { speak } from '@wordpress/a11y';
import { useSelect } from '@wordpress/data';
import { useEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { getSettings } from '../document/stores';
import { allChecks } from '../engine/checks';
import { useSaveLock } from '../hooks/save-lock';
import { useLinkedIssue, useStepping } from '../hooks/step';
import { getSession } from '../hooks/sync';
import { store } from '../store';
import { countErrors, useIssues } from '../store/issues';
import { describeCount } from './level';
import { PrePublishPanel } from './pre-publish-panel';
import { SaveDraftButton } from './save-draft-button';
import { Sidebar } from './sidebar';
import { useBodyClass } from './use-body-class';

// Apart from the rest, so that a change of results renders nothing else.
function Signals() {
	const issues = useIssues();
	const errors = countErrors( issues );
	const spokenRef = useRef( 0 );
	useEffect( () => {
		if ( errors !== spokenRef.current && getSession() ) {
			speak(
				errors
					? sprintf(
							/* translators: %s: "2 errors". */
							__( 'Validation: %s.', 'validation-api' ),
							describeCount( 'error', errors )
						)
					: __( 'Validation: no errors.', 'validation-api' ),
				'polite'
			);
		}
		spokenRef.current = errors;
	}, [ errors ] );

	useBodyClass(
		useSelect(
			( select ) =>
				select( store ).hasErrors()
					? 'has-validation-errors'
					: select( store ).hasWarnings() &&
						'has-validation-warnings',
			[]
		)
	);
	useLinkedIssue( issues );
	return null;
}

const Lock = () => ( useSaveLock() ? <SaveDraftButton /> : null );

function Active() {
	useStepping();
	return (
		<>
			<Signals />
			<Lock />
			<Sidebar />
			<PrePublishPanel />
		</>
	);
}

export function Plugin() {
	const hasChecks = useSelect( ( select ) => {
		const settings = getSettings( select );
		return !! settings && allChecks( settings ).length > 0;
	}, [] );
	return hasChecks ? <Active /> : null;
}
