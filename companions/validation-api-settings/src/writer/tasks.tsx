/** What both editors share: the request, and the list of a post's tasks. */
import apiFetch from '@wordpress/api-fetch';
import { __ } from '@wordpress/i18n';

export interface Task {
	id: string;
	label: string;
	/** Who ticked it and when, or who can. */
	note: string;
	isDone: boolean;
	mayTick: boolean;
	/** Whether an edit can change `isDone`. */
	mayChange: boolean;
	/** Whether taking its tick back has made the scheduled post a draft. */
	isUnscheduled: boolean;
}

/** The unsaved values that a tick vouches for. */
export type Content = Partial<
	Record< 'title' | 'excerpt' | 'content' | 'footnotes', string >
>;

export interface Tick {
	task: string;
	done: boolean;
}

export interface State {
	tasks?: Task[];
	failure?: string;
}

/** A request waits for a pause in typing of this many milliseconds. */
const DELAY = 700;

// Keeps the state of one post's tasks. Requests take turns, so that a slow answer never replaces a later one.
export function followTasks(
	post: number,
	readContent: () => Content,
	onChange: ( state: State ) => void,
	/** Gives the stored content as the editor will write it at the first edit, if that differs. */
	readRewritten?: () => string | undefined
) {
	let tasks: Task[] | undefined;
	let queue = Promise.resolve();
	let timer: number | undefined;

	const send = ( data: Content & Partial< Tick > ) =>
		apiFetch< Task[] >( {
			path: `/validation-api-settings/v1/tasks/${ post }`,
			method: 'POST',
			data,
		} );

	function ask( tick?: Tick ) {
		queue = queue.then( async () => {
			try {
				tasks = await send( { ...readContent(), ...tick } );
				const content = tick?.done && readRewritten?.();
				if ( content ) {
					await send( { ...readContent(), ...tick, content } );
				}
				onChange( { tasks } );
			} catch ( error ) {
				onChange( {
					tasks,
					failure:
						( error as Error ).message ??
						__(
							'The server gave no reason.',
							'validation-api-settings'
						),
				} );
			}
		} );
		return queue;
	}

	return {
		ask,
		edited() {
			window.clearTimeout( timer );
			timer = window.setTimeout(
				() => tasks?.some( ( task ) => task.mayChange ) && ask(),
				DELAY
			);
		},
	};
}

export function TaskList( {
	tasks = [],
	failure,
	onTick,
}: State & { onTick: ( tick: Tick ) => void } ) {
	return (
		<div>
			{ tasks.map( ( { id, label, note, isDone, mayTick } ) => (
				<div key={ id }>
					<label htmlFor={ `validation-api-task-${ id }` }>
						<input
							id={ `validation-api-task-${ id }` }
							type="checkbox"
							checked={ isDone }
							disabled={ ! mayTick }
							aria-describedby={ `validation-api-task-${ id }-note` }
							onChange={ () =>
								onTick( { task: id, done: ! isDone } )
							}
						/>
						<bdi>{ label }</bdi>
					</label>
					<p
						id={ `validation-api-task-${ id }-note` }
						className="description"
					>
						{ note }
					</p>
				</div>
			) ) }
			{ failure && <p role="alert">{ failure }</p> }
		</div>
	);
}
