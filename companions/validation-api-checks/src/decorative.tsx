import { InspectorControls } from '@wordpress/block-editor';
import { getBlockType } from '@wordpress/blocks';
import { CheckboxControl, PanelBody } from '@wordpress/components';
import { createHigherOrderComponent } from '@wordpress/compose';
import { addFilter } from '@wordpress/hooks';
import { __ } from '@wordpress/i18n';
import type { ComponentType } from 'react';
import type { Attributes } from 'validation-api';

interface Props {
	name: string;
	isSelected: boolean;
	attributes: Attributes;
	setAttributes: ( attributes: Attributes ) => void;
}

const IMAGES = [ 'core/image', 'core/cover', 'core/media-text' ];

// For blocks that lack core's own control. A mark made with this one can be taken off after WordPress gains it.
function DecorativeControl( { name, attributes, setAttributes }: Props ) {
	const isChecked = !! ( attributes.metadata as Attributes | undefined )
		?.isDecorative;
	const isBlank =
		( attributes.url || attributes.mediaUrl ) &&
		! attributes.alt &&
		! attributes.mediaAlt;
	if (
		! isChecked &&
		( ! isBlank || getBlockType( name )?.attributes?.isDecorative )
	) {
		return null;
	}
	function onChange( isDecorative: boolean ) {
		const { isDecorative: dropped, ...rest } = ( attributes.metadata ??
			{} ) as Attributes;
		const metadata = isDecorative ? { ...rest, isDecorative } : rest;
		setAttributes( {
			metadata: Object.keys( metadata ).length ? metadata : undefined,
		} );
	}
	return (
		<InspectorControls>
			<PanelBody title={ __( 'Accessibility', 'validation-api-checks' ) }>
				<CheckboxControl
					__nextHasNoMarginBottom
					label={ __(
						'Mark as decorative',
						'validation-api-checks'
					) }
					help={ __(
						'A decorative image adds no information, and needs no alternative text.',
						'validation-api-checks'
					) }
					checked={ isChecked }
					onChange={ onChange }
				/>
			</PanelBody>
		</InspectorControls>
	);
}

// Wraps the three block types' own components: an `editor.BlockEdit` filter would be paid for on every block.
const withDecorative = createHigherOrderComponent(
	( Edit: ComponentType< Props > ) => ( props: Props ) => (
		<>
			<Edit { ...props } />
			{ props.isSelected && <DecorativeControl { ...props } /> }
		</>
	),
	'withDecorativeControl'
);

addFilter(
	'blocks.registerBlockType',
	'validation-api-checks/decorative',
	( settings: { edit?: ComponentType< Props > }, name: string ) =>
		IMAGES.includes( name ) && settings.edit
			? { ...settings, edit: withDecorative( settings.edit ) }
			: settings
);
