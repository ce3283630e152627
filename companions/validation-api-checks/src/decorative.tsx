import { InspectorControls } from '@wordpress/block-editor';
import { getBlockType } from '@wordpress/blocks';
import { CheckboxControl, PanelBody } from '@wordpress/components';
import { createHigherOrderComponent } from '@wordpress/compose';
import { useDispatch } from '@wordpress/data';
import { useLayoutEffect, useRef } from '@wordpress/element';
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

const metadataOf = ( attributes: Attributes ) =>
	( attributes.metadata ?? {} ) as Attributes;

function markedMetadata( attributes: Attributes, isDecorative: boolean ) {
	const { isDecorative: dropped, ...rest } = metadataOf( attributes );
	const metadata = isDecorative ? { ...rest, isDecorative } : rest;
	return Object.keys( metadata ).length ? metadata : undefined;
}

const isMarked = ( attributes: Attributes ) =>
	!! ( attributes.isDecorative || metadataOf( attributes ).isDecorative );

const urlOf = ( { url, mediaUrl }: Attributes ) =>
	String( url ?? mediaUrl ?? '' );

// The sizes of an upload differ in the end of their file names, or on a CDN in their query.
function isSameImage( one: Attributes, other: Attributes ) {
	const [ id, otherId ] = [ one, other ].map(
		( each ) => each.id ?? each.mediaId
	);
	const [ file, otherFile ] = [ one, other ].map( ( each ) =>
		urlOf( each ).replace( /(-scaled|-rotated|-\d+x\d+)*\.\w+(\?.*)?$/, '' )
	);
	return (
		urlOf( one ) === urlOf( other ) ||
		( !! id && id === otherId && file === otherFile )
	);
}

// The mark was about one image. WordPress keeps it when that is replaced, which would hide the new one unasked.
function useUnmarkOnReplace( { attributes, setAttributes }: Props ) {
	const { __unstableMarkNextChangeAsNotPersistent: joinLastUndoStep } =
		useDispatch( 'core/block-editor' );
	const beforeRef = useRef( attributes );
	useLayoutEffect( () => {
		const before = beforeRef.current;
		beforeRef.current = attributes;
		if (
			! isMarked( before ) ||
			! isMarked( attributes ) ||
			// An upload has a temporary URL until it ends.
			/^($|blob:)/.test( urlOf( before ) ) ||
			metadataOf( attributes ).bindings ||
			isSameImage( before, attributes )
		) {
			return;
		}
		joinLastUndoStep();
		setAttributes( {
			metadata: markedMetadata( attributes, false ),
			...( !! attributes.isDecorative && { isDecorative: false } ),
		} );
	}, [ attributes, setAttributes, joinLastUndoStep ] );
}

// For blocks that lack core's own control. A mark made with this one can be taken off after WordPress gains it.
function DecorativeControl( { name, attributes, setAttributes }: Props ) {
	const isChecked = !! metadataOf( attributes ).isDecorative;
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
	const onChange = ( isDecorative: boolean ) =>
		setAttributes( {
			metadata: markedMetadata( attributes, isDecorative ),
		} );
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
	( Edit: ComponentType< Props > ) =>
		function EditWithDecorative( props: Props ) {
			useUnmarkOnReplace( props );
			return (
				<>
					<Edit { ...props } />
					{ props.isSelected && <DecorativeControl { ...props } /> }
				</>
			);
		},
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
