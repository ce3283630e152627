import isEqual from 'fast-deep-equal';
import { isSameList } from '../engine/collections';
import { toLists } from './lists';
import type * as actions from './actions';
import type * as internalActions from './internal-actions';
import type { Lists } from './lists';
import type {
	BlockValidation,
	InvalidBlock,
	InvalidMeta,
	Issue,
	OtherError,
	PublicIssue,
	Results,
	Session,
	Validators,
} from '../types';

export interface State {
	/** The public lists. Other plugins may replace them. */
	blocks: InvalidBlock[];
	meta: InvalidMeta[];
	editor: PublicIssue[];
	/** Our own last results, and what they made of those lists. */
	issues?: Issue[];
	own: Lists;
	/** What the sidebar shows beside the issues. */
	status: Pick< Results, 'isPending' | 'broken' | 'waiting' > & {
		dismissed: Issue[];
	};
	/** Those of other edited posts. They stop the saving of those, and not of the open one. */
	otherErrors: OtherError[];
	/** Set through setBlockValidation(). These mark a block, and list nothing. */
	marks: Record< string, BlockValidation >;
	/** Blocks that the writer has added and not left yet. They get no outline. */
	justInserted: string[];
	/** The names of the checks that a new post has yet to pass for the first time. */
	toDo: string[];
	/** The meta keys that have had a control in the editor's own panels. */
	controls: string[];
	validators: Validators;
	session?: Session;
}

type Creators = typeof actions & typeof internalActions;
type Action = ReturnType< Creators[ keyof Creators ] >;

const NO_ISSUES: Lists = { blocks: [], meta: [], editor: [], suggestions: [] };

const INITIAL: State = {
	...NO_ISSUES,
	own: NO_ISSUES,
	status: { isPending: false, broken: [], waiting: [], dismissed: [] },
	otherErrors: [],
	marks: {},
	justInserted: [],
	toDo: [],
	controls: [],
	validators: new Map(),
};

// Most passes find what the last one did. The state then keeps its identity, and no subscriber is called.
function withResults(
	state: State,
	{
		issues,
		broken,
		waiting,
		isPending,
	}: Pick< Results, 'issues' | 'broken' | 'waiting' | 'isPending' >
): State {
	const isSame = issues === state.issues;
	const dismissed = isSame
		? state.status.dismissed
		: issues.filter( ( { isDismissed } ) => isDismissed );
	const found = { isPending, broken, waiting, dismissed };
	const status = isEqual( found, state.status ) ? state.status : found;
	const own = isSame ? state.own : toLists( issues, state.own );
	if (
		status === state.status &&
		isSameList( Object.values( own ), Object.values( state.own ) )
	) {
		return state;
	}
	// A list that another plugin has set stays until our own results for it change.
	return {
		...state,
		status,
		issues,
		own,
		blocks: own.blocks === state.own.blocks ? state.blocks : own.blocks,
		meta: own.meta === state.own.meta ? state.meta : own.meta,
		editor: own.editor === state.own.editor ? state.editor : own.editor,
	};
}

export default function reducer( state = INITIAL, action: Action ): State {
	switch ( action.type ) {
		case 'SET_INVALID_BLOCKS':
			return { ...state, blocks: action.results };
		case 'SET_INVALID_META':
			return { ...state, meta: action.results };
		case 'SET_INVALID_EDITOR_CHECKS':
			return { ...state, editor: action.issues };
		case 'SET_BLOCK_VALIDATION':
			return {
				...state,
				marks: { ...state.marks, [ action.clientId ]: action.result },
			};
		case 'CLEAR_BLOCK_VALIDATION': {
			const { [ action.clientId ]: cleared, ...marks } = state.marks;
			return cleared ? { ...state, marks } : state;
		}
		case 'SET_RESULTS':
			return withResults( state, action );
		case 'SET_OTHER_ERRORS':
			return isEqual( state.otherErrors, action.errors )
				? state
				: { ...state, otherErrors: action.errors };
		case 'SET_JUST_INSERTED':
			return isSameList( state.justInserted, action.clientIds )
				? state
				: { ...state, justInserted: action.clientIds };
		case 'SET_TO_DO':
			return { ...state, toDo: action.names };
		case 'ADD_CONTROL':
			return state.controls.includes( action.metaKey )
				? state
				: { ...state, controls: [ ...state.controls, action.metaKey ] };
		case 'SET_SESSION':
			return { ...state, session: action.session };
		case 'SET_VALIDATOR': {
			const validators = new Map( state.validators );
			if ( action.validator ) {
				validators.set( action.id, action.validator );
			} else {
				validators.delete( action.id );
			}
			return { ...state, validators };
		}
		default:
			return state;
	}
}
