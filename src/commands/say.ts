import { speak } from '@wordpress/a11y';

// For a check's own message: speak() drops anything that looks like a tag.
export const say = ( text: string, urgency?: 'assertive' ) =>
	speak( text.replace( /</g, '‹' ), urgency );
