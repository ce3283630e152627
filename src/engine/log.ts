/** A cache of the messages that the console has already. */
const logged = new Set< string >();

export function logOnce(
	method: 'error' | 'warn',
	message: string,
	...details: unknown[]
) {
	if ( ! logged.has( message ) ) {
		logged.add( message );
		// eslint-disable-next-line no-console
		console[ method ]( `Validation API: ${ message }`, ...details );
	}
}
