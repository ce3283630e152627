import { act } from '../document/stores';

export const PLUGIN = 'core-validation';
export const SIDEBAR = 'validation-sidebar';

export const openArea = ( area: string ) =>
	void act( 'core/interface' ).enableComplementaryArea( 'core', area );

export function openSidebar() {
	act( 'core/editor' ).closePublishSidebar();
	openArea( `${ PLUGIN }/${ SIDEBAR }` );
}
