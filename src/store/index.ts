import { createReduxStore, register } from '@wordpress/data';
import * as actions from './actions';
import reducer from './reducer';
import * as selectors from './selectors';

export const store = createReduxStore( 'core/validation', {
	reducer,
	actions,
	selectors,
} );

register( store );
