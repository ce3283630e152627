import { speak } from '@wordpress/a11y';
import { useEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeCount } from '../commands/labels';
import { getSession } from '../store';
import { errorsOf } from '../store/summary';
import { useIssues } from '../store/use-issues';

// Tells a screen reader when the number of errors changes.
export function Announcer() {
	const errors = errorsOf( useIssues() ).length;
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
	return null;
}
