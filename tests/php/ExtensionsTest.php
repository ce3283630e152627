<?php
/**
 * Hosts that lack PHP's optional extensions.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use ReflectionExtension;
use ValidationAPI\Rules\Capitals;

class ExtensionsTest extends TestCase {

	/** Those that every PHP has, and JSON, without which WordPress doesn't start. */
	private const ALWAYS = array( 'Core', 'date', 'hash', 'json', 'pcre', 'random', 'Reflection', 'SPL', 'standard' );

	/** What WordPress 6.7 defines where PHP lacks it. */
	private const POLYFILLED = array( 'mb_strlen', 'mb_substr' );

	/** The functions and classes of optional extensions that some code uses without asking whether they exist. */
	private static function unguarded( $code ) {
		$optional = array();
		foreach ( array_diff( get_loaded_extensions(), self::ALWAYS ) as $name ) {
			$extension = new ReflectionExtension( $name );
			$optional  = array_merge( $optional, array_keys( $extension->getFunctions() ), $extension->getClassNames() );
		}
		$used     = array();
		$previous = null;
		foreach ( token_get_all( $code ) as $token ) {
			if ( is_array( $token ) && ! in_array( $token[0], array( T_WHITESPACE, T_NS_SEPARATOR, T_COMMENT, T_DOC_COMMENT ), true ) ) {
				$used[]   = in_array( $previous, array( T_OBJECT_OPERATOR, T_DOUBLE_COLON, T_FUNCTION, T_INSTANCEOF ), true ) ? '' : trim( $token[1], "\\'" );
				$previous = $token[0];
			}
		}
		preg_match_all( '/(?:function|class)_exists\( \W*(\w+)/', $code, $guards );
		// Two names of gettext's functions are also plain strings: an underscore, and a key of block.json.
		return array_values( array_unique( array_diff( array_intersect( $used, $optional ), self::POLYFILLED, $guards[1], array( '_', 'textdomain' ) ) ) );
	}

	public function test_no_plugin_needs_one() {
		$this->assertSame( array( 'mb_strtolower', 'DOMDocument' ), self::unguarded( '<?php array_map( \'mb_strtolower\', new \DOMDocument() );' ) );

		$root  = dirname( __DIR__, 2 );
		$paths = array( ...glob( "$root/*.php" ), ...glob( "$root/companions/*/*.php" ) );
		foreach ( array( "$root/includes", ...glob( "$root/companions/*/includes" ) ) as $folder ) {
			array_push( $paths, ...array_keys( iterator_to_array( new RecursiveIteratorIterator( new RecursiveDirectoryIterator( $folder, RecursiveDirectoryIterator::SKIP_DOTS ) ) ) ) );
		}
		$this->assertSame( array(), array_filter( array_combine( $paths, array_map( fn( $path ) => self::unguarded( file_get_contents( $path ) ), $paths ) ) ) );
	}

	/** @requires extension mbstring */
	public function test_capitals_are_the_same_without_mbstring() {
		foreach ( array( 'Été à Köln, Straße', 'żółć řeka ığ', 'οδός σοφίας', 'ёлка, їжак', 'Tiếng Việt', 'հայերեն', '日本語 12' ) as $text ) {
			$this->assertSame( mb_strtoupper( $text, 'UTF-8' ), Capitals::without_mbstring( $text ) );
		}
	}
}
