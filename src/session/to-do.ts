/** A new post fails most checks on its fields. Until one has passed, or the writer tries to publish, it is only something to do. */
import { dispatch, select } from '@wordpress/data';
import { read } from '../document/stores';
import { checksFor, nameOf, nameOfCheck } from '../engine/checks';
import { store } from '../store';
import type { Results, Session } from '../types';

export const endToDo = () => void dispatch( store ).__internalSetToDo( [] );

export function beginToDo( { settings, source }: Session ) {
	dispatch( store ).__internalSetToDo(
		read( 'core/editor' ).isEditedPostNew()
			? checksFor( settings, source.post.type ).map( nameOfCheck )
			: []
	);
}

export function followToDo( { issues, pending, waiting }: Results ) {
	const toDo = select( store ).__internalGetToDo();
	const left = toDo.filter(
		( name ) =>
			issues.some(
				( issue ) => ! issue.block && nameOf( issue ) === name
			) || [ ...pending, ...waiting ].map( nameOfCheck ).includes( name )
	);
	if ( left.length < toDo.length ) {
		dispatch( store ).__internalSetToDo( left );
	}
}
