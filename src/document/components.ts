/** What the lists take from core, where its published types are wrong. */
import { getBlockType } from '@wordpress/blocks';
import {
	PostTaxonomiesFlatTermSelector,
	PostTaxonomiesHierarchicalTermSelector,
} from '@wordpress/editor';
import type { BlockIcon } from '@wordpress/block-editor';
import type { ComponentProps, ComponentType } from 'react';

export const termSelectorFor = ( isHierarchical: boolean ) =>
	( isHierarchical
		? PostTaxonomiesHierarchicalTermSelector
		: PostTaxonomiesFlatTermSelector ) as unknown as ComponentType< {
		slug: string;
		__nextHasNoMarginBottom: boolean;
	} >;

// Core's two packages disagree on the type of an icon.
export function describeBlockType( name: string ) {
	const { title = name, icon } = getBlockType( name ) ?? {};
	return {
		title,
		icon: icon as unknown as ComponentProps< typeof BlockIcon >[ 'icon' ],
	};
}
