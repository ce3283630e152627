import type {
	BlockValidation,
	InvalidBlock,
	InvalidMeta,
	PublicIssue,
} from '../types';

export const setInvalidBlocks = ( results: InvalidBlock[] ) =>
	( { type: 'SET_INVALID_BLOCKS', results } ) as const;

export const setInvalidMeta = ( results: InvalidMeta[] ) =>
	( { type: 'SET_INVALID_META', results } ) as const;

export const setInvalidEditorChecks = ( issues: PublicIssue[] ) =>
	( { type: 'SET_INVALID_EDITOR_CHECKS', issues } ) as const;

export const setBlockValidation = (
	clientId: string,
	result: BlockValidation
) => ( { type: 'SET_BLOCK_VALIDATION', clientId, result } ) as const;

export const clearBlockValidation = ( clientId: string ) =>
	( { type: 'CLEAR_BLOCK_VALIDATION', clientId } ) as const;
