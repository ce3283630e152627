import { findField } from '../form/fields';
import { findControls, isDisabled, valuesOf } from '../form/values';
import type { Page } from '../form/page';

/** The fields that includes/Classic/Form.php reads. The rest stay here, where no other plugin takes them for a save. */
const FIELDS = [
	'post_ID',
	'post_title',
	'content',
	'excerpt',
	'post_name',
	'post_status',
	'visibility',
	'_thumbnail_id',
	'post_category',
	'tax_input',
];

/** What includes/Classic/Box.php answers. */
export interface Answer {
	html: string;
	/** The number of errors, in words. */
	summary: string;
	/** Whether an error stops this save. */
	stops: boolean;
	/** Every meta key that a check read. */
	metaKeys: string[];
	/** Whether the server has stored the form's text for the writer. */
	isKept: boolean;
}

/** When the server should keep the form's text: if an error stops it, or if it has kept an earlier one. */
export type Keep = 'if_stopped' | 'if_kept' | '';

// What the form would send if `button` were pressed, with the values of the meta keys whose fields are found.
export function describeForm(
	page: Page,
	metaKeys: Set< string >,
	button: Element | null
) {
	const body = new URLSearchParams();
	for ( const control of FIELDS.flatMap( findControls ).filter(
		( each ) => ! isDisabled( each )
	) ) {
		// A tag that is typed and not yet added is added on submit.
		const typed = control
			.closest( '.tagsdiv' )
			?.querySelector< HTMLInputElement >( 'input.newtag' )?.value;
		valuesOf( control ).forEach( ( value ) =>
			body.append( control.name, typed ? `${ value },${ typed }` : value )
		);
	}
	if ( button?.getAttribute( 'name' ) === 'publish' ) {
		body.append( 'publish', '1' );
	}
	const meta = [ ...metaKeys ].flatMap( ( key ) => {
		const field = findField( page, key );
		return field ? [ [ key, field.value ] ] : [];
	} );
	body.append(
		'validation_meta',
		JSON.stringify( Object.fromEntries( meta ) )
	);
	return body.toString();
}

/** After this many milliseconds, the form is left to the server's gate. */
const TIME_LIMIT = 5000;

// Gives nothing if the request fails.
export async function ask(
	{ action = '', nonce = '' }: DOMStringMap,
	form: string,
	keep: Keep
): Promise< Answer | undefined > {
	try {
		const response = await window.fetch( window.ajaxurl, {
			method: 'POST',
			headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
			body: `${ new URLSearchParams( { action, _ajax_nonce: nonce, validation_keep: keep } ) }&${ form }`,
			signal: AbortSignal.timeout( TIME_LIMIT ),
		} );
		const answer = await response.json();
		return typeof answer.html === 'string' ? answer : undefined;
	} catch {
		return undefined;
	}
}
