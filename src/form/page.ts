/** What includes/Editor/MetaBoxes.php says about the page's post. */
export interface Page {
	postId: number;
	/** The meta keys that checks name, with their field's name if one is given, and how they are registered. */
	keys: Record<
		string,
		{ input?: string; type?: string; isList: boolean } | undefined
	>;
	/** The keys that the meta boxes read while they were drawn. */
	shown: string[];
	/** The keys whose fields show a refused value in place of the stored one. */
	kept: string[];
}

export function readPage(): Page | undefined {
	const json = document.getElementById( 'validation-api-meta-boxes' )?.dataset
		.page;
	return json ? JSON.parse( json ) : undefined;
}

const FORMS = 'form#post, form[class^="metabox-location-"]';

// The classic form, or the block editor's forms of meta boxes.
export const getForms = () =>
	Array.from( document.querySelectorAll< HTMLFormElement >( FORMS ) );

export const findInForms = < E extends Element >( selector: string ) =>
	getForms().flatMap( ( form ) =>
		Array.from( form.querySelectorAll< E >( selector ) )
	);
