/** The public API of `wp.validation`. The plugin's own source is checked against this file. What names no version is from 1.0.0. */

import type { ReactNode } from 'react';
import type { ReduxStoreConfig, StoreDescriptor } from '@wordpress/data';

export type Level = 'error' | 'warning';
export type Mode = Level | 'none';
export type Scope = 'block' | 'meta' | 'editor';
export type Attributes = Record< string, unknown >;

/** A block as checks see it: bound attributes are resolved, and a synced pattern's content is its inner blocks. */
export interface Block {
	clientId: string;
	name: string;
	attributes: Attributes;
	innerBlocks: Block[];
}

/**
 * One element of a block's markup. Callbacks on the server get the same view.
 *
 * @since 1.1.0
 */
export interface MarkupElement {
	/** In lower case, as are the names of the attributes. */
	readonly tag: string;
	readonly attributes: Readonly< Record< string, string | undefined > >;
	/** The text that a reader sees in it. */
	readonly text: string;
	/** Its accessible name. Reading one that markup can't tell skips the element. */
	readonly name: string;
	/** Its block. */
	readonly clientId: string;
	matches: ( selector: string ) => boolean;
	/** The elements within it that match, and aren't hidden. */
	find: ( selector: string ) => MarkupElement[];
}

/**
 * The keywords that a value must pass.
 *
 * @since 1.1.0
 */
export interface Rule {
	required?: boolean;
	minLength?: number;
	maxLength?: number;
	minWords?: number;
	maxWords?: number;
	pattern?: string;
	ignoreCase?: boolean;
	/** Phrases, or pairs of one and its replacement, or replacements by phrase. */
	avoid?: Array< string | string[] > | Record< string, string | string[] >;
	avoidPattern?: string;
	contains?: unknown;
	enum?: Array< string | number | boolean >;
	minimum?: number;
	maximum?: number;
	minItems?: number;
	maxItems?: number;
	format?: 'uri' | 'email';
	not?: Rule;
}

/**
 * A field in the issue's row, for the writer to fill in.
 *
 * @since 1.1.0
 */
export interface FixInput {
	/** What it edits: a block's attribute, `@attribute` or `text` of the element, or a field of the post. By default, what the issue is about. */
	name?: string;
	/** Chooses the control and its count. It decides nothing. */
	rule?: Rule;
}

/**
 * One undo step. A `value` takes the place of the attribute that the check reads, a block's or an element's.
 *
 * @since 1.0.0
 * @since 1.1.0 Added `value` and `input`.
 */
export type Fix =
	| { label: string; value: string }
	| { label: string; attributes: Attributes }
	| { label: string; input: true | FixInput }
	| { label: string; apply: () => unknown };

export interface Finding {
	/** Plain text. By default, the check's message for its level. */
	message?: string;
	/** In an editor check, the block at fault. */
	clientId?: string;
	attribute?: string;
	/**
	 * The element at fault. In a check with a selector, by default the one that it was given.
	 *
	 * @since 1.1.0
	 */
	element?: MarkupElement;
	/**
	 * The words at fault, which are underlined.
	 *
	 * @since 1.1.0
	 */
	text?: string;
	/**
	 * What should stand in their place. The issue then offers that as its fix.
	 *
	 * @since 1.1.0
	 */
	replacement?: string;
	fix?: Fix;
}

export type Result =
	boolean | string | Finding | ReadonlyArray< Finding | string >;

export interface BaseContext {
	postType: string;
	/** Aborted when the answer is no longer wanted. */
	signal: AbortSignal;
}

export interface BlockContext< A = Attributes > extends BaseContext {
	block: Block;
	attributes: A;
	/**
	 * In a check with a selector.
	 *
	 * @since 1.1.0
	 */
	element?: MarkupElement;
}

export interface MetaContext< V = unknown > extends BaseContext {
	metaKey: string;
	value: V;
}

export interface EditorContext extends BaseContext {
	/** The top-level blocks. */
	blocks: Block[];
	/** Every block, in document order. */
	allBlocks: Block[];
	/**
	 * Anything that the `field` argument takes. A list keeps its identity for as long as it is the same.
	 *
	 * @since 1.1.0
	 */
	field: {
		( name: `elements:${ string }` ): MarkupElement[];
		( name: 'anchors' | 'links:internal' | 'links:external' ): string[];
		( name: string ): unknown;
	};
}

export type Validator< C extends BaseContext > = (
	context: C
) => Result | PromiseLike< Result >;

export interface Issue {
	check: string;
	checkName: string;
	type: Level;
	/** 1 for an error, 2 for a warning. */
	priority: 1 | 2;
	message: string;
	errorMsg: string;
	warningMsg: string;
	metaKey?: string;
	/** `namespace/name`. */
	id?: string;
	/** The block that the issue marks. For a block inside a synced pattern, the pattern's instance. */
	clientId?: string;
	attribute?: string;
	field?: string;
	helpUrl?: string;
	/**
	 * The words at fault.
	 *
	 * @since 1.1.0
	 */
	text?: string;
	/**
	 * True for an error that the live version has too, which stops no save.
	 *
	 * @since 1.1.0
	 */
	inherited?: boolean;
}

/**
 * What a check at the level `info` found. Only `getSuggestions()` gives these.
 *
 * @since 1.1.0
 */
export interface Suggestion extends Omit< Issue, 'type' | 'priority' > {
	type: 'info';
	priority: 3;
}

export interface Summary {
	isValid: boolean;
	hasErrors: boolean;
	hasWarnings: boolean;
	issues: Issue[];
}

export interface BlockValidation {
	mode: Mode;
	issues: Issue[];
}

export interface InvalidBlock extends Summary, BlockValidation {
	clientId: string;
	name: string;
}

export interface InvalidMeta extends Summary {
	metaKey: string;
}

export interface Selectors {
	getInvalidBlocks: () => InvalidBlock[];
	getInvalidMeta: () => InvalidMeta[];
	getInvalidEditorChecks: () => Issue[];
	getBlockValidation: ( clientId: string ) => BlockValidation;
	hasErrors: () => boolean;
	/** Warnings, and no error. */
	hasWarnings: () => boolean;
	/** @since 1.1.0 */
	getSuggestions: () => Suggestion[];
}

export interface Actions {
	setInvalidBlocks: ( results: InvalidBlock[] ) => unknown;
	setInvalidMeta: ( results: InvalidMeta[] ) => unknown;
	setInvalidEditorChecks: ( issues: Issue[] ) => unknown;
	setBlockValidation: (
		clientId: string,
		result: BlockValidation
	) => unknown;
	clearBlockValidation: ( clientId: string ) => unknown;
}

type WithState< S > = {
	[ K in keyof S ]: S[ K ] extends ( ...args: infer A ) => infer R
		? ( state: unknown, ...args: A ) => R
		: never;
};

/**
 * The `core/validation` store, for `select()` and `dispatch()`.
 *
 * @since 1.0.0
 */
export const store: StoreDescriptor<
	ReduxStoreConfig<
		unknown,
		{ [ K in keyof Actions ]: Actions[ K ] },
		WithState< Selectors >
	>
>;

/**
 * Decides the PHP-registered check with this id. A second call for the same id replaces the first.
 *
 * @since 1.0.0
 */
export function registerValidator<
	C extends BaseContext = BlockContext & MetaContext & EditorContext,
>( id: string, validator: Validator< C > ): boolean;

/**
 * Says whether there was one.
 *
 * @since 1.0.0
 */
export function unregisterValidator( id: string ): boolean;

/**
 * The text that a reader sees, as rules read it. Pass `false` for plain text, in which "<" and "&" are only characters.
 *
 * @since 1.0.0
 */
export function getText( value: unknown, isHtml?: boolean ): string;

/**
 * Props to spread on a control. `help` is what you gave, followed by any messages.
 *
 * @since 1.0.0
 */
export function useMetaField< V = string >(
	metaKey: string,
	help?: string
): {
	value: V;
	onChange: ( value: V ) => void;
	help: ReactNode;
	className: string;
};

/** @since 1.0.0 */
export function useMetaValidation(
	metaKey: string
): Summary & { wrapperClassName: string };

/** @since 1.0.0 */
export function useValidationIssues(): {
	invalidBlocks: InvalidBlock[];
	invalidMeta: InvalidMeta[];
	invalidEditorChecks: Issue[];
};
