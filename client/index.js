// What `import … from 'validation-api'` bundles. The code itself comes from the `validation-api-script` handle.
export const {
	store,
	registerValidator,
	unregisterValidator,
	getText,
	useMetaField,
	useMetaValidation,
	useValidationIssues,
} = window.wp.validation;
