import { Notice } from '@wordpress/components';
import { useCallback, useEffect, useState } from '@wordpress/element';
import { causeOf } from './api';

/** `task` gives the text to show when it has succeeded. */
export type Attempt = (
	failure: string,
	task: () => Promise< string | void >
) => Promise< void >;

// Runs requests, and tells how the last one went.
export function useAttempt() {
	const [ isBusy, setIsBusy ] = useState( false );
	const [ result, setResult ] = useState< {
		status: 'success' | 'error';
		text: string;
	} >();

	const attempt: Attempt = useCallback( async ( failure, task ) => {
		setIsBusy( true );
		setResult( undefined );
		try {
			const text = await task();
			setResult( text ? { status: 'success', text } : undefined );
		} catch ( error ) {
			setResult( {
				status: 'error',
				text: `${ failure } ${ causeOf( error ) }`,
			} );
		}
		setIsBusy( false );
	}, [] );

	const notice = result && (
		<Message { ...result } onRemove={ () => setResult( undefined ) } />
	);
	return { attempt, isBusy, notice };
}

export function Message( {
	status,
	text,
	onRemove,
}: {
	status: 'success' | 'error' | 'warning';
	text: string;
	onRemove?: () => void;
} ) {
	return (
		<Notice
			status={ status }
			isDismissible={ !! onRemove }
			onRemove={ onRemove }
		>
			<span>{ text }</span>
		</Notice>
	);
}

export function useUnloadWarning( isDirty: boolean ) {
	useEffect( () => {
		const warn = ( event: Event ) => isDirty && event.preventDefault();
		window.addEventListener( 'beforeunload', warn );
		return () => window.removeEventListener( 'beforeunload', warn );
	}, [ isDirty ] );
}
