import { useLayoutEffect } from '@wordpress/element';

export function useBodyClass( name: string | false ) {
	useLayoutEffect( () => {
		if ( ! name ) {
			return undefined;
		}
		document.body.classList.add( name );
		return () => document.body.classList.remove( name );
	}, [ name ] );
}
