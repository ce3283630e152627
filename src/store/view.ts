/** How the writer has left the lists. It outlives them, since core unmounts a sidebar for another. It comes with their file. */
import {
	createReduxStore,
	dispatch,
	register,
	select,
	useSelect,
} from '@wordpress/data';
import { getSession } from '.';
import type { Issue } from '../types';

export type Place = 'sidebar' | 'publish' | 'toolbar';

type ByName< T > = Record< string, T | undefined >;

/** Text that was typed in an issue's field, and not applied. */
export interface Draft {
	issue: Issue;
	text: string;
	/** The value when the typing began. */
	replaces?: string;
}

interface View {
	/** Whether each fold is open, and how many rows each list shows. */
	folds: ByName< boolean >;
	pages: ByName< number >;
	scrolls: Partial< Record< Place, number > >;
	/** By the id of its input. */
	drafts: ByName< Draft >;
	/** The issue that the writer is at. */
	current?: { place: Place; key: string; wantsFocus: boolean };
	/** What that list goes on showing while the writer types in it, with the texts that were applied since. */
	held?: { issues: Issue[]; toDo: string[]; applied?: ByName< string > };
}

const EMPTY: View = { folds: {}, pages: {}, scrolls: {}, drafts: {} };

const update = ( post: string, changes: Partial< View > ) =>
	( { type: 'UPDATE', post, changes } ) as const;

/** Each post has a view of its own. A store apart, because a change of the other one reaches every block. */
const store = createReduxStore( 'core/validation/__internal-view', {
	reducer: (
		state: ByName< View > = {},
		{ type, post, changes }: ReturnType< typeof update >
	) =>
		type === 'UPDATE'
			? { ...state, [ post ]: { ...EMPTY, ...state[ post ], ...changes } }
			: state,
	actions: { update },
	selectors: {
		getView: ( state: ByName< View >, post: string ) =>
			state[ post ] ?? EMPTY,
	},
} );

register( store );

function openPost() {
	const post = getSession()?.source.post;
	return `${ post?.type } ${ post?.id }`;
}

export const getView = (): View => select( store ).getView( openPost() );

export const setView = ( changes: Partial< View > ) =>
	void dispatch( store ).update( openPost(), changes );

// Sets one entry of a record.
export const remember = < K extends 'folds' | 'pages' | 'scrolls' | 'drafts' >(
	record: K,
	name: string,
	value: View[ K ][ keyof View[ K ] ]
) => setView( { [ record ]: { ...getView()[ record ], [ name ]: value } } );

// `pick` may be a new function at each render.
export const useView = < T >( pick: ( view: View ) => T ): T =>
	useSelect(
		( from ) => ( { picked: pick( from( store ).getView( openPost() ) ) } ),
		[ pick ]
	).picked;
