<?php
/**
 * The rule evaluator, against the table that the editor is held to as well.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Rules\Rule;
use ValidationAPI\Rules\Syntax;
use ValidationAPI\Rules\Text;

class RuleTest extends TestCase {

	public function cases() {
		foreach ( wp_json_file_decode( dirname( __DIR__ ) . '/fixtures/rules.json', array( 'associative' => true ) ) as $case ) {
			yield $case['name'] => array( $case['rule'], $case['value'], $case['html'] ?? false, $case['passes'] );
		}
	}

	/** @dataProvider cases */
	public function test_case( $rule, $value, $is_html, $passes ) {
		Syntax::assert_valid( $rule );
		$read = Rule::read( $value, $is_html );
		$this->assertSame( $passes, Rule::passes( $rule, $read ) );
		if ( is_string( $read ) ) {
			$this->assertSame( Text::length( $read ), Text::length_without_intl( $read ) );
		}
	}

	public function test_long_markup_is_passed_over_whole() {
		$long = str_repeat( '- a="b" <', 300000 );
		foreach ( array( "<!--$long-->", "<style>$long</style >", "<b title='$long>'>", '<b' . str_repeat( ' a="b"', 400000 ) . '>' ) as $markup ) {
			$this->assertSame( 'AB', Text::read( "A{$markup}B", true ) );
		}
		$this->assertFalse( Rule::passes( array( 'not' => array( 'pattern' => '^(?:a|b)+$' ) ), str_repeat( 'ab', 15000 ) ) );
	}

	public function test_broken_and_huge_text_is_still_read() {
		$this->assertSame( "a\u{FFFD}b", Text::read( "a\xFFb", true ) );
		$this->assertSame( 'é', Text::read( str_repeat( '<b class="x">', 200000 ) . 'é' . str_repeat( "\u{A0}", 200000 ), true ) );
		$this->assertSame( 200002, Text::length( Text::read( 'é' . str_repeat( "\u{A0}", 200000 ) . 'é', true ) ) );
	}
}
