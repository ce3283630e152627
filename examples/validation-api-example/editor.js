( ( { components, data, editor, element, i18n, plugins, validation } ) => {
	const { __ } = i18n;
	const { useMetaField } = validation;

	validation.registerValidator(
		'example/no_trailing_separator',
		( { blocks } ) => {
			const last = blocks.at( -1 );
			return (
				last?.name !== 'core/separator' || {
					clientId: last.clientId,
					fix: {
						label: __( 'Remove it', 'validation-api-example' ),
						apply: () =>
							data
								.dispatch( 'core/block-editor' )
								.removeBlock( last.clientId, false ),
					},
				}
			);
		}
	);

	function SummaryField() {
		return element.createElement( components.TextareaControl, {
			...useMetaField( 'summary' ),
			label: __( 'Summary', 'validation-api-example' ),
			__nextHasNoMarginBottom: true,
		} );
	}

	plugins.registerPlugin( 'validation-api-example', {
		render: () =>
			element.createElement(
				editor.PluginDocumentSettingPanel,
				{
					name: 'summary',
					title: __( 'Example', 'validation-api-example' ),
				},
				element.createElement( SummaryField )
			),
	} );
} )( window.wp );
