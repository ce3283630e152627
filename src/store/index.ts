import { createReduxStore, register, select } from '@wordpress/data';
import * as actions from './actions';
import * as internalActions from './internal-actions';
import * as internalSelectors from './internal-selectors';
import reducer from './reducer';
import * as selectors from './selectors';

export const store = createReduxStore( 'core/validation', {
	reducer,
	actions: { ...actions, ...internalActions },
	selectors: { ...selectors, ...internalSelectors },
} );

register( store );

export const getIssues = () => select( store ).__internalGetIssues();

export const getSession = () => select( store ).__internalGetSession();

export const getValidators = () => select( store ).__internalGetValidators();
