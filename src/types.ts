import type { Attributes, Block, Issue, Level, Scope } from '../client';

export type * from '../client';

export interface Rule {
	required?: boolean;
	minLength?: number;
	maxLength?: number;
	pattern?: string;
	enum?: Array< string | number | boolean >;
	minimum?: number;
	maximum?: number;
	minItems?: number;
	maxItems?: number;
	format?: 'uri' | 'email';
	not?: Rule;
}

/** A check, as PHP describes it in the editor settings. */
export interface CheckConfig {
	id: string;
	level: Level;
	error_msg: string;
	warning_msg: string;
	priority: number;
	enabled: boolean;
	/** Whether it has a `validate_callback`. */
	callback?: boolean;
	rule?: Rule;
	when?: Record< string, Rule >;
	unless?: Record< string, Rule >;
	attribute?: string;
	field?: string;
	/** The post types that it names, and in which its field can be filled in. */
	appliesTo?: string[];
	help_url?: string;
}

type ByName< T > = Record< string, T >;

export interface Settings {
	validationRules: ByName< ByName< CheckConfig > >;
	metaValidationRules: ByName< ByName< ByName< CheckConfig > > >;
	editorValidationRules: ByName< ByName< CheckConfig > >;
	gatedStatuses: ByName< string[] >;
	/** The REST field of each taxonomy. */
	taxonomies: ByName< string >;
	/** Checks that are registered, but set to `none`. */
	idleIds: string[];
	/** Refusals that the writer hasn't been told of yet. */
	notices: string[];
	kept?: KeptWork;
	debug: boolean;
}

/** What the server refused of a post, and keeps for the writer. */
export interface KeptWork {
	postId: number;
	edits: Attributes;
	message: string;
	discardUrl: string;
}

export interface Check {
	/** Unique, unlike the id, which one plugin may use on several targets. */
	key: string;
	scope: Scope;
	name: string;
	/** A block name, a meta key, or ''. */
	target: string;
	config: CheckConfig;
}

export interface AttributeDefinition {
	type?: string | string[];
	source?: string;
	role?: string;
	default?: unknown;
}

/** Where a block that lives in a synced pattern shows in the post. */
export interface PatternPlace {
	/** The outermost instance, which is a block of the post. */
	clientId: string;
	/** The pattern that holds the block. */
	ref: number;
	title: string;
	/** Whether the instance may override the block's content. */
	isOverridable: boolean;
}

export interface PostDocument {
	postType: string;
	blocks: Block[];
	/** By the client ids of blocks inside synced patterns. */
	places: ReadonlyMap< string, PatternPlace >;
	meta: Attributes;
	/** Every field that the post has but `blocks:*`. */
	fields: Attributes;
	/** Patterns that are still on their way. */
	loading: Array< Promise< unknown > >;
	definitions: ( blockName: string ) => ByName< AttributeDefinition >;
}

/** An issue with what our own interface needs. Those that other plugins dispatch have none of it. */
export interface DetailedIssue extends Issue {
	/** Stays the same while the issue lasts. */
	key?: string;
	scope?: Scope;
	/** The block at fault, which differs from `clientId` inside a pattern. */
	origin?: { clientId: string; name: string; excerpt?: string };
	pattern?: PatternPlace;
	fixLabel?: string;
}

/** An issue, as the server reports it. */
export interface ServerIssue {
	id: string;
	scope: Scope;
	check_name: string;
	level: Level;
	message: string;
	path?: number[];
	attribute?: string;
	meta_key?: string;
	field?: string;
	help_url?: string;
	fix?: { label: string; attributes: Attributes };
	broken?: boolean;
}
