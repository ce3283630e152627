declare module '*.scss';

declare module '@wordpress/commands' {
	export function useCommand( command: {
		name: string;
		label: string;
		icon: JSX.Element;
		callback: ( palette: { close: () => void } ) => void;
	} ): void;
}
