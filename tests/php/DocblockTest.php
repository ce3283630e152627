<?php
/**
 * The docblocks that an IDE teaches the API from.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use ReflectionClass;
use ReflectionFunction;
use ValidationAPI\Arguments;

class DocblockTest extends TestCase {

	/** The source of the three plugins, by path. */
	private static function sources() {
		$root    = dirname( __DIR__, 2 );
		$sources = array();
		foreach ( array( "$root/includes", ...glob( "$root/companions/*/includes" ) ) as $folder ) {
			foreach ( new RecursiveIteratorIterator( new RecursiveDirectoryIterator( $folder, RecursiveDirectoryIterator::SKIP_DOTS ) ) as $path => $file ) {
				$sources[ $path ] = file_get_contents( $path );
			}
		}
		return $sources;
	}

	public function test_every_hook_has_a_docblock_where_it_fires() {
		preg_match_all( '~(/\*\*(?:(?!\*/).)*\*/\n)?[^\n]*\b(?:apply_filters|do_action)\(\s*([^,]*)~s', implode( '', self::sources() ), $hooks, PREG_SET_ORDER );
		$bare = array_filter( $hooks, fn( $hook ) => ! preg_match( '/@since .*' . ( str_contains( $hook[2], ')' ) ? '' : '@param ' ) . '|is documented in/s', $hook[1] ) );

		$this->assertContains( "'wp_validation_check_level'", array_column( $hooks, 2 ) );
		$this->assertSame( array(), array_column( $bare, 2 ) );
	}

	public function test_all_that_is_not_internal_says_since_when() {
		$public = array();
		foreach ( preg_grep( '/^(wp_\w*validation|validation_api)_/', get_defined_functions()['user'] ) as $name ) {
			$public[ $name ] = new ReflectionFunction( $name );
		}
		foreach ( preg_filter( '~^' . preg_quote( dirname( __DIR__, 2 ), '~' ) . '/includes(/[A-Z].*)\.php$~', 'ValidationAPI$1', array_keys( self::sources() ) ) as $name ) {
			$class = new ReflectionClass( strtr( $name, '/', '\\' ) );
			if ( ! str_contains( $class->getDocComment(), '@internal' ) ) {
				$public[ $name ] = $class;
				// PHP's own interfaces and magic methods need no date.
				foreach ( $class->getMethods( \ReflectionMethod::IS_PUBLIC ) as $method ) {
					$public[ "$name::$method->name" ] = preg_match( '/^(__|offset|getIterator)/', $method->name ) ? $class : $method;
				}
			}
		}
		$undated = array_filter( $public, fn( $each ) => ! preg_match( '/@since|@internal/', $each->getDocComment() ) );

		$this->assertArrayHasKey( 'ValidationAPI/Meta/Registry::get_meta_checks', $public );
		$this->assertSame( array(), array_keys( $undated ) );
	}

	/**
	 * @testWith ["block", ["meta_key", "input", "field"]]
	 *           ["meta", ["attribute", "post_types", "field", "except", "selector", "read", "fault", "placeholder"]]
	 *           ["editor", ["meta_key", "input", "attribute", "post_types", "except", "selector", "read", "fault", "placeholder"]]
	 */
	public function test_a_register_function_lists_each_of_its_arguments( $scope, $foreign ) {
		$known = ( new ReflectionClass( Arguments::class ) )->getConstants();
		$all   = array( ...array_keys( $known['DEFAULTS'] + $known['SCOPED'] ), ...$known['OPTIONAL'] );
		preg_match_all( '/@type +\S+ +\$(\w+)/', ( new ReflectionFunction( "wp_register_{$scope}_validation_check" ) )->getDocComment(), $listed );

		$this->assertEqualsCanonicalizing( array_values( array_diff( $all, $foreign ) ), $listed[1] );
	}
}
