const { randomUUID } = require( 'node:crypto' );
const fs = require( 'node:fs' );
const path = require( 'node:path' );

const phpValue = ( value ) =>
	`json_decode( base64_decode( '${ Buffer.from( JSON.stringify( value ) ).toString( 'base64' ) }' ), true )`;

// Installs what a test needs as a must-use plugin. `php` runs on `init`, and `js` in the editor.
function installScenario(
	dir,
	{ checks = [], php = '', js = [], plugins = [], raw = '' } = {}
) {
	const folder = path.join( dir, 'wp-content/mu-plugins' );
	fs.readdirSync( folder )
		.filter( ( name ) => name.startsWith( 'scenario-' ) )
		.forEach( ( name ) => fs.rmSync( path.join( folder, name ) ) );

	const script = [ js ]
		.flat()
		.map( ( each ) =>
			typeof each === 'function' ? `(${ each })();` : `{${ each }}`
		)
		.join( '\n' );
	// A new name each time, since the opcode cache tells files apart by the second.
	fs.writeFileSync(
		path.join( folder, `scenario-${ randomUUID() }.php` ),
		`<?php
		add_filter( 'option_active_plugins', fn( $active ) => array_merge( $active, ${ phpValue( plugins.map( ( slug ) => `${ slug }/${ slug }.php` ) ) } ) );
		add_action( 'init', function () {
			foreach ( ${ phpValue( checks ) } as $check ) {
				( "wp_register_{$check['scope']}_validation_check" )( $check['target'], $check['args'] );
			}
			${ php }
		} );
		add_action( 'enqueue_block_editor_assets', function () {
			if ( $script = ${ phpValue( script ) } ) {
				wp_register_script( 'scenario', false, array( 'validation-api-script' ), false, true );
				wp_add_inline_script( 'scenario', $script );
				wp_enqueue_script( 'scenario' );
			}
		} );
		${ raw }`
	);
}

// Gives what PHP has logged, and empties the log.
function takeLog( dir ) {
	const file = path.join( dir, 'wp-content/debug.log' );
	const text = fs.existsSync( file ) ? fs.readFileSync( file, 'utf8' ) : '';
	fs.rmSync( file, { force: true } );
	return text;
}

module.exports = { installScenario, takeLog };
