/** The block editor's side of the checks that are more than a rule: tasks, and forbidden blocks. */
import { store as blockEditorStore } from '@wordpress/block-editor';
import { parse, serialize } from '@wordpress/blocks';
import { store as coreStore } from '@wordpress/core-data';
import {
	createReduxStore,
	dispatch,
	register,
	select,
	subscribe,
	useSelect,
} from '@wordpress/data';
import {
	PluginDocumentSettingPanel,
	store as editorStore,
} from '@wordpress/editor';
import { useEffect } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { registerPlugin } from '@wordpress/plugins';
import { registerValidator } from 'validation-api';
import { followTasks, TaskList } from './tasks';
import type { BlockContext } from 'validation-api';
import type { State } from './tasks';

declare global {
	interface Window {
		/** From includes/Editors.php. */
		validationApiSettings: Array< {
			id: string;
			check: string;
			kind: 'task' | 'forbidden';
			postTypes: string[];
		} >;
	}
}

type States = Record< number, State | undefined >;

/** It is internal. A validator runs again when what it has read from a store changes. */
const store = createReduxStore( 'validation-api-settings/tasks', {
	reducer: (
		states: States = {},
		action: { type: string; post: number; state: State }
	) =>
		action.type === 'RECEIVE'
			? { ...states, [ action.post ]: action.state }
			: states,
	actions: {
		receive: ( post: number, state: State ) => ( {
			type: 'RECEIVE',
			post,
			state,
		} ),
	},
	selectors: { getState: ( states: States, post: number ) => states[ post ] },
} );
register( store );

const checks = window.validationApiSettings;
const followers = new Map<
	number,
	ReturnType< typeof followTasks > & { loaded: Promise< void > }
>();

// The server has made the post a draft, and the editor would go on showing it as scheduled.
function showUnscheduled( type: string, post: number ) {
	const entity = [ 'postType', type, post ] as const;
	const stored = select( coreStore ).getEntityRecord( ...entity ) as
		{ status?: string } | undefined;
	if ( stored?.status === 'future' ) {
		dispatch( coreStore ).invalidateResolution( 'getEntityRecord', [
			...entity,
		] );
		select( coreStore ).getEntityRecord( ...entity );
	}
}

// The editor moves between posts without a reload.
function followerOf( type: string, post: number ) {
	const edited = () =>
		select( coreStore ).getEditedEntityRecord(
			'postType',
			type,
			post
		) as unknown as {
			title?: string;
			excerpt?: string;
			content?: string | ( ( record: unknown ) => string );
			meta?: { footnotes?: string };
		};
	function readContent() {
		const { title, excerpt, content, meta } = edited();
		return {
			title,
			excerpt,
			content:
				typeof content === 'function' ? content( edited() ) : content,
			footnotes: meta?.footnotes,
		};
	}

	// The editor brings the markup of old blocks up to date. What is ticked is on its screen, so the tick covers both forms.
	function readRewritten() {
		const { content } = edited();
		const rewritten =
			typeof content === 'string' && serialize( parse( content ) );
		return rewritten && rewritten !== content ? rewritten : undefined;
	}

	let follower = followers.get( post );
	if ( ! follower ) {
		const tasks = followTasks(
			post,
			readContent,
			( state ) => {
				dispatch( store ).receive( post, state );
				if ( state.tasks?.some( ( task ) => task.isUnscheduled ) ) {
					showUnscheduled( type, post );
				}
			},
			readRewritten
		);
		let last = edited();
		subscribe( () => {
			if ( edited() !== last ) {
				last = edited();
				tasks.edited();
			}
		}, coreStore );
		follower = { ...tasks, loaded: tasks.ask() };
		followers.set( post, follower );
	}
	return follower;
}

const currentPost = ( from = select ) => ( {
	type: String( from( editorStore ).getCurrentPostType() ),
	post: Number( from( editorStore ).getCurrentPostId() ),
} );

function decideTask( id: string ) {
	const { type, post } = currentPost();
	const follower = followerOf( type, post );
	function answer() {
		const { tasks, failure } = select( store ).getState( post ) ?? {};
		if ( ! tasks ) {
			throw new Error( failure );
		}
		// A task that was deleted since the editor opened is no longer asked for.
		const task = tasks.find( ( each ) => each.id === id );
		if ( ! task || task.isDone ) {
			return true;
		}
		const apply = () => follower.ask( { task: id, done: true } );
		return (
			task.mayTick && {
				fix: { label: __( 'Tick', 'validation-api-settings' ), apply },
			}
		);
	}
	return select( store ).getState( post )
		? answer()
		: follower.loaded.then( answer );
}

function decideForbidden( { block: { clientId } }: BlockContext ) {
	const apply = () => dispatch( blockEditorStore ).removeBlock( clientId );
	const blocks = select( blockEditorStore ) as unknown as {
		canRemoveBlock: ( id: string ) => boolean;
	};
	return (
		blocks.canRemoveBlock( clientId ) && {
			fix: {
				label: __( 'Remove block', 'validation-api-settings' ),
				apply,
			},
		}
	);
}

for ( const { id, check, kind } of checks ) {
	registerValidator(
		check,
		kind === 'task' ? () => decideTask( id ) : decideForbidden
	);
}

function TasksPanel() {
	const { type, post, state } = useSelect( ( from ) => {
		const current = currentPost( from as typeof select );
		return { ...current, state: from( store ).getState( current.post ) };
	}, [] );
	const hasTasks = checks.some(
		( { kind, postTypes } ) => kind === 'task' && postTypes.includes( type )
	);
	useEffect( () => {
		if ( hasTasks && post ) {
			followerOf( type, post );
		}
	}, [ hasTasks, type, post ] );

	return (
		hasTasks && (
			<PluginDocumentSettingPanel
				name="tasks"
				title={ __( 'Tasks', 'validation-api-settings' ) }
			>
				<TaskList
					{ ...state }
					onTick={ ( tick ) => followerOf( type, post ).ask( tick ) }
				/>
			</PluginDocumentSettingPanel>
		)
	);
}

registerPlugin( 'validation-api-settings', { render: TasksPanel } );
