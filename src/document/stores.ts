/** Core's stores, narrowed to what this plugin uses. All of it is there from WordPress 6.7. */
import { dispatch, resolveSelect, select } from '@wordpress/data';
import { asObject } from '../engine/collections';
import type { Attributes, Block, PostId, PostRef, Settings } from '../types';

export interface PostRecord extends Attributes {
	status?: string;
	blocks?: Block[];
	content?: string | { raw?: string } | ( ( record: PostRecord ) => string );
	meta?: Attributes;
	validation_dismissed?: string[];
	_links?: Attributes;
}

interface Taxonomy {
	name: string;
	hierarchical: boolean;
	labels?: { menu_name?: string };
}

interface PreviewFlags {
	isPreviewMode?: boolean;
	__unstableIsPreviewMode?: boolean;
}

export const isPreview = ( settings: PreviewFlags ) =>
	!! ( settings.isPreviewMode ?? settings.__unstableIsPreviewMode );

type Entity = [
	kind: 'postType',
	name: string,
	id: PostId,
	query?: Attributes,
];

interface Selectors {
	'core/editor': {
		getEditorSettings: () => PreviewFlags & {
			validationApi?: Settings;
			onNavigateToEntityRecord?: ( target: {
				postId: PostId;
				postType: string;
			} ) => void;
		};
		getCurrentPostType: () => string | null;
		getCurrentPostId: () => PostId | null;
		getCurrentPost: () => PostRecord;
		getCurrentTemplateId: () => PostId | null;
		getRenderingMode: () => string;
		getEditorMode: () => string;
		getPostEdits: () => PostRecord;
		getEditedPostAttribute: ( name: string ) => unknown;
		getEditedPostVisibility: () => string;
		isEditedPostBeingScheduled: () => boolean;
		isEditedPostDirty: () => boolean;
		isEditedPostNew: () => boolean;
		isEditedPostSaveable: () => boolean;
		isSavingPost: () => boolean;
		isPostSavingLocked: () => boolean;
		isAutosavingPost: () => boolean;
		isEditorPanelEnabled: ( name: string ) => boolean;
	};
	/** Only the post editor has it. */
	'core/edit-post': { hasMetaBoxes: () => boolean } | undefined;
	'core/block-editor': {
		getSettings: () => PreviewFlags & { mediaUpload?: unknown };
		getBlock: ( clientId: string ) => Block | null;
		getBlockAttributes: ( clientId: string ) => Attributes | null;
		getBlocks: ( clientId?: string ) => Block[];
		getBlocksByName: ( name: string ) => string[];
		getBlockParents: ( clientId: string ) => string[];
		getBlockParentsByBlockName: (
			clientId: string,
			name: string
		) => string[];
		getBlockEditingMode: ( clientId: string ) => string;
		getTemplateLock: ( clientId?: string ) => unknown;
		canEditBlock: ( clientId: string ) => boolean;
		canRemoveBlock: ( clientId: string ) => boolean;
		getClientIdsOfDescendants: ( clientId: string ) => string[];
		getClientIdsWithDescendants: () => string[];
		getSelectedBlockClientId: () => string | null;
		isTyping: () => boolean;
		areInnerBlocksControlled: ( clientId: string ) => boolean;
		wasBlockJustInserted: ( clientId: string ) => boolean;
	};
	core: {
		getEntitiesConfig: (
			kind: string
		) => Array< { name: string; baseURL: string } >;
		getEntityRecord: ( ...entity: Entity ) => PostRecord | undefined;
		getEditedEntityRecord: ( ...entity: Entity ) => PostRecord | false;
		getRawEntityRecord: ( ...entity: Entity ) => PostRecord | undefined;
		getEntityRecordEdits: ( ...entity: Entity ) => PostRecord | undefined;
		__experimentalGetDirtyEntityRecords: () => Array< {
			kind: string;
			name: string;
			key: PostId;
		} >;
		getTaxonomy: ( slug: string ) => Taxonomy | undefined;
		hasFinishedResolution: ( selector: string, args: unknown[] ) => boolean;
		canUser: (
			action: string,
			resource: Attributes
		) => boolean | undefined;
	};
	'core/preferences': { get: ( scope: string, name: string ) => unknown };
	'core/viewport': { isViewportMatch: ( query: string ) => boolean };
	'core/interface': {
		getActiveComplementaryArea: (
			scope: string
		) => string | null | undefined;
	};
}

type Method = ( ...args: unknown[] ) => Promise< unknown >;

interface ActionNames {
	'core/editor':
		| 'editPost'
		| 'savePost'
		| 'lockPostSaving'
		| 'unlockPostSaving'
		| 'toggleEditorPanelEnabled'
		| 'closePublishSidebar';
	core: 'editEntityRecord' | 'receiveEntityRecords' | 'invalidateResolution';
	'core/preferences': 'set';
	'core/block-editor':
		| 'selectBlock'
		| 'clearSelectedBlock'
		| 'updateBlockAttributes'
		| 'replaceBlocks'
		| 'updateBlock'
		| '__unstableMarkLastChangeAsPersistent';
	'core/edit-post': 'requestMetaBoxUpdates';
	'core/interface': 'enableComplementaryArea' | 'disableComplementaryArea';
	'core/notices': 'createNotice' | 'removeNotice';
	'core/keyboard-shortcuts': 'registerShortcut';
}

// Pass the `select` of useSelect() or of a sub-registry as `from`.
export const read = < N extends keyof Selectors >(
	name: N,
	from: unknown = select
) => ( from as ( name: N ) => Selectors[ N ] )( name );

export const act = < N extends keyof ActionNames >( name: N ) =>
	dispatch( name ) as Record< ActionNames[ N ], Method >;

const resolve = ( selector: string, ...args: unknown[] ) =>
	( resolveSelect( 'core' ) as Record< string, Method > )
		[ selector ]( ...args )
		.catch( () => undefined );

export const fetchRecord = ( ...entity: Entity ) =>
	resolve( 'getEntityRecord', ...entity );

export const fetchTaxonomy = ( slug: string ) =>
	resolve( 'getTaxonomy', slug ) as Promise< Taxonomy | undefined >;

export const getSettings = ( from?: unknown ) =>
	read( 'core/editor', from )?.getEditorSettings().validationApi;

export const hasMetaBoxes = ( from?: unknown ) =>
	!! read( 'core/edit-post', from )?.hasMetaBoxes();

// The post that is open for editing. The site editor's list screens only preview one.
export function getOpenPost(): PostRef | undefined {
	const editor = read( 'core/editor' );
	const type = editor.getCurrentPostType();
	const id = editor.getCurrentPostId();
	return type && id && ! isPreview( editor.getEditorSettings() )
		? { type, id }
		: undefined;
}

export const nameOfPost = ( { type, id }: PostRef ) => `${ type } ${ id }`;

export const isSamePost = ( a?: PostRef, b?: PostRef ) =>
	a?.type === b?.type && String( a?.id ) === String( b?.id );

// Meta has no types, so the caller says which it expects. An unset key reads as '', which every control takes.
export const getEditedMeta = < V >( metaKey: string, from?: unknown ) =>
	( asObject( read( 'core/editor', from ).getEditedPostAttribute( 'meta' ) )[
		metaKey
	] ?? '' ) as V;
