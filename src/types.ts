/**
 * The words that the editor's code shares, each defined once. docs/concepts.md explains them.
 * Those that plugin authors use too, such as Block, Finding and Fix, are in client/index.d.ts.
 */
import type {
	Attributes,
	BaseContext,
	Block,
	Finding,
	Fix,
	Issue as PublicIssue,
	Level,
	Rule,
	Scope,
	Validator,
} from '../client';
import type { Markup } from './engine/markup/markup';

export type * from '../client';
export type { PublicIssue };

export type IssueLevel = Level | 'info';

/** A check, as PHP describes it in the editor settings. */
export interface CheckConfig {
	id: string;
	level: IssueLevel;
	error_msg: string;
	warning_msg: string;
	priority: number;
	enabled: boolean;
	/** Whether it has a `validate_callback`. */
	callback?: boolean;
	rule?: Rule;
	when?: Record< string, Rule >;
	unless?: Record< string, Rule >;
	/** Each is a taxonomy, some ids, and whether the post must have one of them or none. */
	terms?: Array< [ string, number[], boolean ] >;
	attribute?: string;
	field?: string;
	except?: string[];
	selector?: string;
	/** Set for every check on markup. */
	read?: string;
	fault?: string;
	placeholder?: string;
	/** The post types that it names, and in which its field can be filled in. */
	appliesTo?: string[];
	help_url?: string;
	title?: string;
	description?: string;
}

type ByName< T > = Record< string, T >;

export interface Settings {
	validationRules: ByName< ByName< CheckConfig > >;
	metaValidationRules: ByName< ByName< ByName< CheckConfig > > >;
	editorValidationRules: ByName< ByName< CheckConfig > >;
	gatedStatuses: ByName< string[] >;
	/** The post types that inherit no errors. */
	strictTypes: string[];
	/** The checks whose errors stop the writer from taking a post live, but not from submitting it. */
	liveOnlyIds: string[];
	/** Set if the post that the page was loaded for will replace a live one. */
	workingCopy?: { id: number; original: PostRef; originalStatus: string };
	/** The block types that WordPress leaves out when a writer hides them. */
	hideableBlockTypes: string[];
	/** The roles that may edit anybody's synced pattern, in words. */
	patternEditors: string;
	/** By post type, the type of each meta key that a check names. It is false for one that the user may not edit. */
	metaTypes: ByName< ByName< string | false > | undefined >;
	homeUrl: string;
	/** What a word count counts in the site's language. */
	wordCountType: string;
	/** The REST field of each taxonomy. */
	taxonomies: ByName< string >;
	/** Checks that are registered, but set to `none`. */
	idleIds: string[];
	/** Refusals that the writer hasn't been told of yet. */
	notices: string[];
	/** That of the post that the page was loaded for. */
	kept?: KeptWork & { postId: number };
	/** All posts for which the writer has kept work. */
	keptPosts?: PostRef[];
	debug: boolean;
}

/** What the server refused of a post, and keeps for the writer. */
export interface KeptWork {
	edits: Attributes;
	message: string;
	discardUrl?: string;
}

/** A check that applies to the open post. */
export type Check = {
	/** Unique, unlike the id, which one plugin may use for several block types or keys. */
	key: string;
	name: string;
	config: CheckConfig;
} & (
	| { scope: 'block'; blockType: string }
	| { scope: 'meta'; metaKey: string }
	| { scope: 'editor' }
);

/** The registered validators, by the ids of their checks. */
export type Validators = ReadonlyMap< string, Validator< BaseContext > >;

export interface AttributeDefinition {
	type?: string | string[];
	source?: string;
	attribute?: string;
	role?: string;
	enum?: unknown[];
	default?: unknown;
}

/** Gives the attributes that a block type declares. */
export type Definitions = (
	blockName: string
) => ByName< AttributeDefinition >;

/** The use of a synced pattern through which a block shows in the post. */
export interface PatternInstance {
	/** The outermost instance, which is a block of the post. */
	clientId: string;
	/** The pattern that holds the block. */
	ref: number;
	title: string;
	/** Whether the instance may override the block's content. */
	isOverridable: boolean;
}

/** A block of a document. Its `innerBlocks` leave the hidden ones out. */
export interface ResolvedBlock extends Block {
	/** With the hidden ones, if there are any. They count in paths and fingerprints. */
	storedBlocks?: Block[];
	/** For the Footnotes block, the meta value that it shows. */
	footnotes?: unknown;
}

/**
 * The meta keys that a meta box stores, or may. The value is in a `field` that was found, or in one that
 * conditional logic has `hidden`, or it is `unknown` until the box's own code has stored it.
 */
export type BoxKeys = ByName< 'field' | 'hidden' | 'unknown' | undefined >;

/** A post as checks see it, at one moment. */
export interface PostDocument {
	postType: string;
	blocks: Block[];
	/** Every block, in document order. */
	allBlocks: Block[];
	/** With the hidden ones. */
	storedBlocks: Block[];
	/** By the client ids of the blocks that are inside synced patterns. */
	patterns: ReadonlyMap< string, PatternInstance >;
	meta: Attributes;
	boxKeys: BoxKeys;
	/** Every field that the post has, but those that are read from its blocks. */
	fields: Attributes;
	/** The fingerprints of dismissed suggestions that are about no block. A template has no place for them. */
	dismissed?: string[];
	/** Patterns and media that are still on their way. */
	loading: Array< Promise< unknown > >;
	definitions: Definitions;
	/** A block's own saved markup. Undefined if a value in it is bound to something that can't be had. */
	markupOf: ( block: Block ) => Markup | undefined;
	isMarkupEditable: ( block: Block ) => boolean;
	countWords: ( text: string ) => number;
	homeUrl: string;
	/** The scopes whose targets are as they are stored. */
	unedited: Scope[];
}

/** A finding, with what the engine knows of its own. */
export interface Found extends Finding {
	/** Where its words begin in the text that the rule read, in letters. */
	at?: number;
	/** From the server: which of its block's elements it is about, from 1. */
	number?: number;
}

/** Words in the canvas: their letters, and how often those come earlier in their block, or in its attribute. */
export interface Words {
	letters: string;
	occurrence: number;
	attribute?: string;
}

/** Puts `text` in the place of some pieces of a value. */
export interface Edit {
	/** What has the value. A block without an attribute stands for its markup. */
	holder:
		| { block: Block; attribute?: string }
		| { field?: string; metaKey?: string };
	root: DocumentFragment;
	isHtml: boolean;
	pieces: Array< { node: Node; from: number; to: number } >;
	text: string;
}

/** What one undo step does. */
export interface Changes {
	/** By client id. */
	attributes?: Record< string, Attributes >;
	/** By client id, for blocks that keep their markup beside their attributes. */
	innerContents?: Record< string, unknown >;
	post?: Attributes;
}

/** The value that an issue is about, as the field in its row edits it. */
export interface Input {
	/** The same for all issues about this value. */
	id: string;
	/** A `line` is a text without line breaks. */
	kind:
		| 'text'
		| 'line'
		| 'address'
		| 'number'
		| 'integer'
		| 'choice'
		| 'media'
		| 'terms';
	label: string;
	value: string;
	rule: Rule;
	/** Whether the writer can type it in the canvas too. */
	isInCanvas?: boolean;
	/** The image whose alternative text it is. */
	image?: { src: string; id?: number };
	/** What marks that image as decorative, if the checks would accept that. */
	decorative?: Changes;
	toChanges: ( value: unknown ) => Changes;
}

/** An issue's field, or why it has none. One that is about no single value has neither. */
export interface Offer {
	input?: Input;
	reason?: string;
}

/** A fix as it is applied. */
export type Remedy =
	| Exclude< Fix, { value: string } | { input: unknown } >
	| { label: string; edit: Edit };

/** An issue, with what our own interface needs beside the public keys. It is plain data, fit for the store. */
export interface Issue extends Omit< PublicIssue, 'type' | 'priority' > {
	type: IssueLevel;
	priority: 1 | 2 | 3;
	/** Stays the same while the issue lasts. */
	key: string;
	scope: Scope;
	/** The block at fault. Inside a synced pattern, it isn't the one that `clientId` marks. */
	block?: { clientId: string; name: string; excerpt?: string };
	pattern?: PatternInstance;
	words?: Words;
	/** The place of its element among those of its block. */
	element?: number;
	/** The `src` or `href` of its element. */
	address?: string;
	/** For an error, the image, link, id or choice that it is about. With another one, it is another error. */
	subject?: string;
	/** On the last error that is listed for its check and block, those that follow it. */
	unlisted?: Array< Pick< Issue, 'attribute' | 'text' | 'subject' > >;
	/** For an issue on an element, on words or on no block, the fingerprint that dismisses it alone. */
	print?: string;
	/** Set if there is a fix. The fix itself is in the results. */
	fixLabel?: string;
	/** A fix that asks for a field, as its plugin gave it. */
	asked?: Extract< Fix, { input: unknown } >;
	isDismissed?: boolean;
	/** Found in a value as it was last saved. The writer may have mended it where the editor can't see, so it locks nothing. */
	isFromLastSave?: boolean;
}

/** How urgent an issue looks. */
export type Tone = IssueLevel | 'inherited';

/** An issue on the wire, as the server sends it. */
export interface ServerIssue {
	id: string;
	scope: Scope;
	check_name: string;
	level: IssueLevel;
	message: string;
	path?: number[];
	attribute?: string;
	meta_key?: string;
	field?: string;
	element?: number;
	text?: string;
	replacement?: string;
	help_url?: string;
	fix?: Fix;
	broken?: boolean;
}

/** What one pass over a document found. */
export interface Results {
	document: PostDocument;
	issues: Issue[];
	/** Kept apart from the issues, since a fix may be a new function on every run. */
	fixes: WeakMap< Issue, Remedy >;
	/** The ids of the checks that could not run. */
	broken: string[];
	/** The checks that need a value which only a save can give. */
	waiting: Check[];
	/** The checks that still wait for an answer. */
	pending: Set< Check >;
	/** Whether there are any. */
	isPending: boolean;
	/** The checks that read the editor's state by themselves, and so can't be run on another version of the post. */
	stateful: Set< Check >;
	/** Where a check could not run. */
	unanswered: Array< { check: Check; clientId?: string } >;
}

export type PostId = number | string;

export interface PostRef {
	type: string;
	id: PostId;
}

/** An error in another post that is saved along with the open one, such as a template part. */
export interface OtherError {
	post: PostRef;
	message: string;
	blockName?: string;
}

/** Reads one post out of the editor. */
export interface Source {
	post: PostRef;
	read: () => PostDocument;
	/** The post as the validate route takes it. Serialising is slow, so this is for when a request is due. */
	describe: () => Attributes;
}

/** Lays the values of meta boxes over a post's meta, of which it is given the stored and the edited. */
export type BoxReader = (
	stored: Attributes,
	edited: Attributes
) => Pick< PostDocument, 'meta' | 'boxKeys' > & { isSaved: boolean };

/** The meta boxes of the post that the page was loaded for. */
export interface MetaBoxes {
	postId: number;
	/** The meta keys that checks read. */
	keys: Set< string >;
	read: BoxReader;
	/** The same, as the boxes were last saved. */
	readSaved: BoxReader;
	/** Has the next read look at the form again, in case a script changed it unseen. */
	refresh: () => void;
	/** A number that grows with each edit in them. */
	countEdits: () => number;
	/** Call as they are sent. Call what it returns once they are stored. */
	beginSave: () => () => void;
	findField: ( metaKey: string ) => FormField | undefined;
}

export type FormControl =
	HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The controls of a meta box that hold one meta key. */
export interface FormField {
	value: unknown;
	controls: FormControl[];
	/** Whether conditional logic hides it. */
	isHidden?: boolean;
	/** What holds all of it, where that is known. */
	wrapper?: HTMLElement;
}

/** Everything that is remembered about the open post outside the store. It is dropped when another post opens. */
export interface Session {
	source: Source;
	settings: Settings;
	boxes?: MetaBoxes;
	/** Those of the last pass. */
	results?: Results;
	/** The key of the issue that the writer last stepped to. */
	lastStep?: string;
	/** Called after each pass. What changes with every key goes this way, since a change of the store reaches every block. */
	watchers: Set< () => void >;
	/** Asks for a pass soon. */
	schedule: () => void;
	/** Runs a pass now. */
	pass: () => Promise< unknown >;
	/** Runs every check again, soon. */
	invalidate: () => void;
	/** Runs passes until no check is pending, which gives the final word for a save. */
	settle: () => Promise< unknown >;
	/** Lists what the server refused `document` for, until the post is changed or saved again. */
	showRefusal: (
		refusal: { issues: ServerIssue[]; meta_keys?: string[] },
		document: PostDocument
	) => Promise< unknown >;
	/** Lists what the server refused another post for, until that is changed. */
	showOtherRefusal: ( post: PostRef, messages: string[] ) => void;
	/** Call once the meta boxes are stored. It runs the checks that waited for that. */
	checkStored: () => Promise< unknown >;
	/** Call once the post is stored, with the results for what was sent if there are any. */
	moveBaseline: ( results?: Results ) => void;
	/** Call when the block editor's selection may have moved. */
	followSelection: () => void;
	dispose: () => void;
}
