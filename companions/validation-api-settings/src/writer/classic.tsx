/** The classic editor's Tasks box. */
import domReady from '@wordpress/dom-ready';
import { createRoot } from '@wordpress/element';
import { followTasks, TaskList } from './tasks';

interface VisualEditor {
	isHidden: () => boolean;
	getContent: () => string;
	on: ( events: string, listener: () => void ) => void;
}

const tinymce = () =>
	(
		window as unknown as {
			tinymce?: {
				get: ( id: string ) => VisualEditor | null;
				on: (
					event: 'AddEditor',
					listener: ( event: { editor: VisualEditor } ) => void
				) => void;
			};
		}
	 ).tinymce;

function readContent() {
	const valueOf = ( id: string ) =>
		document.querySelector< HTMLInputElement >( `#${ id }` )?.value;
	const visual = tinymce()?.get( 'content' );
	return {
		title: valueOf( 'title' ),
		excerpt: valueOf( 'excerpt' ),
		content:
			visual && ! visual.isHidden()
				? visual.getContent()
				: valueOf( 'content' ),
	};
}

function start( box: HTMLElement ) {
	const root = createRoot( box );
	const tasks = followTasks(
		Number( box.dataset.post ),
		readContent,
		( state ) =>
			root.render(
				<TaskList
					{ ...state }
					onTick={ async ( tick ) => {
						await tasks.ask( tick );
						document.dispatchEvent(
							new Event( 'validation-api-recheck' )
						);
					} }
				/>
			)
	);
	const watch = ( editor?: VisualEditor | null ) =>
		editor?.on( 'input change undo redo', tasks.edited );
	watch( tinymce()?.get( 'content' ) );
	tinymce()?.on( 'AddEditor', ( { editor } ) => watch( editor ) );
	document.addEventListener( 'input', tasks.edited );
	tasks.ask();
}

domReady( () => {
	const box = document.getElementById( 'validation-api-tasks' );
	if ( box ) {
		start( box );
	}
} );
