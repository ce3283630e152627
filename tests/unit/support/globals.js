const { TestEnvironment } = require( 'jest-environment-jsdom' );

const FROM_NODE = [
	'TextEncoder',
	'TextDecoder',
	'MessageChannel',
	'Response',
	'structuredClone',
];

/** jsdom, with the web APIs that it lacks and Node has. */
module.exports = class extends TestEnvironment {
	async setup() {
		await super.setup();
		FROM_NODE.forEach(
			( name ) => ( this.global[ name ] = globalThis[ name ] )
		);
	}
};
