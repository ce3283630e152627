import { speak } from '@wordpress/a11y';
import { select } from '@wordpress/data';
import { useEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeCount } from '../commands/labels';
import { getSession, store } from '../store';
import { ofTone, withoutToDo } from '../store/summary';
import { useIssues, useToDo } from '../store/use-issues';

const cleared = () =>
	select( store ).hasErrors()
		? __( 'Validation: no new errors.', 'validation-api' )
		: __( 'Validation: no errors.', 'validation-api' );

// Tells a screen reader when the number of errors that stop a save changes.
export function Announcer() {
	const errors = ofTone(
		withoutToDo( useIssues(), useToDo() ),
		'error'
	).length;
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
					: cleared(),
				'polite'
			);
		}
		spokenRef.current = errors;
	}, [ errors ] );
	return null;
}
