/** Opens a pattern, a part or another post in place, as core's own buttons do. */
import { read } from '../document/stores';
import type { PostRef } from '../types';

const getNavigate = ( from?: unknown ) =>
	read( 'core/editor', from ).getEditorSettings().onNavigateToEntityRecord;

export const canOpenPost = ( from?: unknown ) => !! getNavigate( from );

export const openPost = ( { type, id }: PostRef ) =>
	getNavigate()?.( { postId: id, postType: type } );
