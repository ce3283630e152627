import type * as actions from './actions';
import type {
	BlockValidation,
	InvalidBlock,
	InvalidMeta,
	Issue,
} from '../types';

export interface State {
	blocks: InvalidBlock[];
	meta: InvalidMeta[];
	editor: Issue[];
	/** Set through setBlockValidation(). These mark a block, and list nothing. */
	marks: Record< string, BlockValidation >;
}

type Action = ReturnType< ( typeof actions )[ keyof typeof actions ] >;

const INITIAL: State = { blocks: [], meta: [], editor: [], marks: {} };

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
		default:
			return state;
	}
}
