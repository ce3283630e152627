const defaults = require( '@wordpress/scripts/config/jest-unit.config' );

module.exports = {
	...defaults,
	reporters: [ 'default' ],
	roots: [ '<rootDir>/tests/unit' ],
	testMatch: [ '**/*.test.js' ],
};
