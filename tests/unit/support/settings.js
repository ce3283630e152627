// A check, as PHP describes it to the editor.
export const config = ( name, rest ) => ( {
	id: `acme/${ name }`,
	level: 'error',
	error_msg: name,
	warning_msg: name,
	priority: 10,
	enabled: true,
	appliesTo: [ 'post' ],
	...rest,
} );

const configs = ( checks = {} ) =>
	Object.fromEntries(
		Object.entries( checks ).map( ( [ name, rest ] ) => [
			name,
			config( name, rest ),
		] )
	);

// The editor settings, from checks by name: those on `acme/text` blocks, on the meta key `note`, and on the document.
export const settingsOf = ( { block, meta, editor, ...rest } = {} ) => ( {
	validationRules: { 'acme/text': configs( block ) },
	metaValidationRules: { post: { note: configs( meta ) } },
	editorValidationRules: { post: configs( editor ) },
	gatedStatuses: { post: [ 'publish', 'future', 'private' ] },
	strictTypes: [],
	liveOnlyIds: [],
	hideableBlockTypes: [ 'acme/text' ],
	taxonomies: {},
	metaTypes: { post: { note: 'string' } },
	idleIds: [],
	notices: [],
	...rest,
} );

export const FILLED = { attribute: 'content', rule: { required: true } };

export const messagesOf = ( issues ) =>
	issues.map( ( { message } ) => message );
