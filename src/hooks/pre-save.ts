import { addFilter } from '@wordpress/hooks';
import { checkEdits } from '../commands/save';

// It runs last, so as to see what other filters made of the edits.
export function attachPreSave() {
	addFilter(
		'editor.preSavePost',
		'core/validation',
		checkEdits,
		Number.MAX_SAFE_INTEGER
	);
}
