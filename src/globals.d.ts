declare module '*.scss';

/** The part of TinyMCE that is used here. */
interface TinyEditor {
	getElement: () => HTMLElement;
	initialized?: boolean;
	settings: object;
	getDoc: () => Document | undefined;
	remove: () => void;
	isHidden: () => boolean;
	save: ( options: { set_dirty: boolean } ) => unknown;
	focus: () => void;
	on: ( events: string, listener: () => void ) => void;
}

/** What the admin's own scripts put on a page with a form. */
interface Window {
	ajaxurl: string;
	wp: {
		media?: {
			model: {
				Attachments: {
					all: {
						on: (
							event: 'sync',
							listener: ( attachment: { id: number } ) => void
						) => void;
					};
				};
			};
		};
	};
	jQuery?: ( element: Element ) => {
		on: ( events: string, listener: () => void ) => void;
	};
	tinymce?: {
		editors: TinyEditor[];
		init: ( settings: object ) => void;
		get: ( id: string ) => TinyEditor | null;
		on: (
			event: 'AddEditor',
			listener: ( event: { editor: TinyEditor } ) => void
		) => void;
	};
}

declare module '@wordpress/commands' {
	export function useCommand( command: {
		name: string;
		label: string;
		icon: JSX.Element;
		callback: ( palette: { close: () => void } ) => void;
	} ): void;
}
