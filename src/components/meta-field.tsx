import { dispatch, useSelect } from '@wordpress/data';
import { useCallback, useEffect, useMemo } from '@wordpress/element';
import { act, getEditedMeta } from '../document/stores';
import { store } from '../store';
import { modeOf, summarize, toneOf } from '../store/summary';
import { LevelIcon } from './level';

export function useMetaValidation( metaKey: string ) {
	useEffect( () => {
		dispatch( store ).__internalAddControl( metaKey );
	}, [ metaKey ] );
	const entry = useSelect(
		( select ) =>
			select( store )
				.getInvalidMeta()
				.find( ( each ) => each.metaKey === metaKey ),
		[ metaKey ]
	);
	return useMemo( () => {
		const issues = entry?.issues ?? [];
		return {
			...summarize( issues ),
			wrapperClassName: issues.length
				? `validation-api-meta-${ modeOf( issues ) }`
				: '',
		};
	}, [ entry ] );
}

export function useMetaField< V = string >( metaKey: string, help = '' ) {
	const value = useSelect(
		( select ) => getEditedMeta< V >( metaKey, select ),
		[ metaKey ]
	);
	const onChange = useCallback(
		( next: V ) =>
			void act( 'core/editor' ).editPost( {
				meta: { [ metaKey ]: next },
			} ),
		[ metaKey ]
	);
	const { issues, wrapperClassName } = useMetaValidation( metaKey );

	// The data attribute is how the sidebar finds the control.
	const messages = issues.map( ( issue, index ) => (
		<span
			key={ index }
			className={ `validation-api-${ issue.type }-text` }
			data-validation-meta={ metaKey }
		>
			<LevelIcon tone={ toneOf( issue ) } /> { issue.message }
		</span>
	) );

	return {
		value,
		onChange,
		help: messages.length ? (
			<>
				{ help } { messages }
			</>
		) : (
			help
		),
		className: `validation-api-field ${ wrapperClassName }`.trim(),
	};
}
