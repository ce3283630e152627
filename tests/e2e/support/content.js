const json = ( attributes ) =>
	attributes ? `${ JSON.stringify( attributes ) } ` : '';

const block = ( name, html, attributes ) =>
	html === null
		? `<!-- wp:${ name } ${ json( attributes ) }/-->`
		: `<!-- wp:${ name } ${ json( attributes ) }-->\n${ html }\n<!-- /wp:${ name } -->`;

const paragraph = ( text, attributes ) =>
	block( 'paragraph', `<p>${ text }</p>`, attributes );

const heading = ( text, level = 2 ) =>
	block(
		'heading',
		`<h${ level } class="wp-block-heading">${ text }</h${ level }>`,
		level === 2 ? undefined : { level }
	);

const image = ( alt, attributes ) =>
	block(
		'image',
		`<figure class="wp-block-image"><img src="/picture.png" alt="${ alt }"/></figure>`,
		attributes
	);

const group = ( ...inner ) =>
	block(
		'group',
		`<div class="wp-block-group">${ inner.join( '\n\n' ) }</div>`
	);

const synced = ( ref, content ) => block( 'block', null, { ref, content } );

const check = ( scope, target, name, args ) => ( {
	scope,
	target,
	args: { namespace: 'acme', name, error_msg: `${ name } failed.`, ...args },
} );

/** Declared once: live in the editor, and enforced by the server. */
const ALT = check( 'block', 'core/image', 'alt', {
	error_msg: 'Describe this image.',
	attribute: 'alt',
	rule: { required: true },
	when: { url: { required: true } },
} );

const TODO_MESSAGE = 'Finish this paragraph.';

/** Known to the editor alone, so that no test of the editor passes by the server's doing. Needs TODO_JS. */
const TODO = check( 'block', 'core/paragraph', 'todo', {
	error_msg: TODO_MESSAGE,
	warning_msg: 'This looks unfinished.',
} );

const TODO_JS = () =>
	wp.hooks.addFilter(
		'editor.validateBlock',
		'acme',
		( isValid, type, attributes, name ) =>
			name === 'todo'
				? ! String( attributes.content ).includes( 'TODO' )
				: isValid
	);

const TITLE = check( 'editor', 'post', 'title', {
	error_msg: 'Add a title.',
	field: 'title',
	rule: { required: true },
} );

const META_PHP = `register_post_meta( 'post', 'subtitle', array( 'type' => 'string', 'single' => true, 'show_in_rest' => true ) );`;

const SUBTITLE = check( 'meta', 'post', 'required', {
	meta_key: 'subtitle',
	error_msg: 'Add a subtitle.',
} );

const required = ( key, args ) =>
	check( 'meta', 'post', 'required', {
		meta_key: key,
		error_msg: `Fill in ${ key }.`,
		...args,
	} );

const FIELD_JS = () => {
	const { createElement } = wp.element;
	const Field = () =>
		createElement( wp.components.TextControl, {
			...wp.validation.useMetaField( 'subtitle', 'Under the title.' ),
			label: 'Subtitle',
			__next40pxDefaultSize: true,
			__nextHasNoMarginBottom: true,
		} );
	wp.plugins.registerPlugin( 'acme', {
		render: () =>
			createElement(
				wp.editor.PluginDocumentSettingPanel,
				{ name: 'acme', title: 'Acme' },
				createElement( Field )
			),
	} );
};

const withArgs = ( base, args ) => ( {
	...base,
	args: { ...base.args, ...args },
} );

module.exports = {
	block,
	paragraph,
	heading,
	image,
	group,
	synced,
	check,
	withArgs,
	ALT,
	TODO,
	TODO_JS,
	TODO_MESSAGE,
	TITLE,
	META_PHP,
	SUBTITLE,
	required,
	FIELD_JS,
};
