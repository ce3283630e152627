/**
 * For the plugin's own use. These may change in any release.
 *
 * @internal
 */
import type {
	BaseContext,
	OtherError,
	Results,
	Session,
	Validator,
} from '../types';

export const __internalSetResults = ( {
	issues = [],
	broken = [],
	waiting = [],
	isPending = false,
}: Partial< Results > ) =>
	( { type: 'SET_RESULTS', issues, broken, waiting, isPending } ) as const;

export const __internalSetOtherErrors = ( errors: OtherError[] ) =>
	( { type: 'SET_OTHER_ERRORS', errors } ) as const;

export const __internalSetJustInserted = ( clientIds: string[] ) =>
	( { type: 'SET_JUST_INSERTED', clientIds } ) as const;

export const __internalSetToDo = ( names: string[] ) =>
	( { type: 'SET_TO_DO', names } ) as const;

// Notes that a plugin has a control of its own for a meta key.
export const __internalAddControl = ( metaKey: string ) =>
	( { type: 'ADD_CONTROL', metaKey } ) as const;

export const __internalSetSession = ( session?: Session ) =>
	( { type: 'SET_SESSION', session } ) as const;

// Without a validator, it removes the one that the check has.
export const __internalSetValidator = (
	id: string,
	validator?: Validator< BaseContext >
) => ( { type: 'SET_VALIDATOR', id, validator } ) as const;
