/**
 * What DataViews gets when it imports WordPress's components: tools/webpack/dataviews.js sends it here.
 * It is written for the newest WordPress. Before 7.0, these controls have an old look, and warn, unless they are told otherwise.
 */
import * as components from '@wordpress/components';
import { forwardRef } from '@wordpress/element';
import type { ElementType } from 'react';

export * from '@wordpress/components';

const withNewLook = ( Control: ElementType, props = {} ) =>
	forwardRef( ( given, ref ) => (
		<Control
			__nextHasNoMarginBottom
			{ ...props }
			{ ...given }
			ref={ ref }
		/>
	) );

const SIZED = { __next40pxDefaultSize: true };

export const CheckboxControl = withNewLook( components.CheckboxControl );
export const SearchControl = withNewLook( components.SearchControl );
export const SelectControl = withNewLook( components.SelectControl, SIZED );
export const __experimentalToggleGroupControl = withNewLook(
	components.__experimentalToggleGroupControl,
	SIZED
);
