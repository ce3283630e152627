const defaults = require( '@wordpress/scripts/config/playwright.config' );

// tools/test.mjs starts the site, and names it and the browser.
module.exports = {
	...defaults,
	testDir: 'tests/e2e',
	testMatch: '*.spec.js',
	reporter: 'list',
	retries: 0,
	webServer: undefined,
	projects: [ { name: process.env.WP_VERSION || 'newest' } ],
	expect: { timeout: 15000 },
	use: {
		...defaults.use,
		viewport: { width: 1280, height: 800 },
		actionTimeout: 20000,
		trace: 'off',
		video: 'off',
		launchOptions: { executablePath: process.env.CHROMIUM },
	},
};
