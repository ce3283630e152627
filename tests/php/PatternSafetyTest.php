<?php
/**
 * Which patterns an administrator may type.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

class PatternSafetyTest extends TestCase {

	use OwnChecks;

	private const SAFE = array(
		'^[A-Z]{2}-\d{4,6}$',
		'^[a-z0-9]+(?:-[a-z0-9]+)*$',
		'^(\d{1,3}\.){3}\d{1,3}$',
		'^[\w.+-]+@[\w-]+(\.[\w-]+)+$',
		'^https:\/\/(www\.)?example\.org/.*$',
		'^(?=.*\d)(?=.*[a-z]).{8,}$',
		'^\+?[0-9 ()\-]{7,20}$',
		'^\p{Lu}[\p{L} ]+[.!?]$',
		'^(?:\S+\s+){2,}\S+$',
		'^.{10,160}$',
		'^.*\.(?:jpe?g|png)$',
		'\b(?:very|really|quite) \w+',
		'(?<!\d)\d{3}\b',
		'.+@.+',
		'\s{2,}',
		'é|\u{1F600}|\u00e9|[à-ÿ]',
	);

	private const FREEZING = array(
		'^(a+)+$',
		'(a|a)*b',
		'(a|aa)+$',
		'(a*)*b',
		'^(\w+\s?)*$',
		'^(\d+|\w+)+!',
		'([a-z]+.)+x',
		'(.*,){12}x',
		'(x+x+)+y',
		'^(a?){25}a{25}$',
		'^(a{1,9}){1,9}$',
		'^(\s|\u00a0)+$',
		'^(?:\p{L}|[а-я])+$',
		'(?=(a+)+b)',
		'.*a.*b.*c',
		'^\d*\d*\d*\d*x',
		'\s*\s*\s*$',
		'^(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)(|)x',
		'((a{99}){99}){99}(b?){99}',
	);

	/** JavaScript or PHP rejects each of these, or they read it differently. */
	private const FOREIGN = array( '(?i)a', '\Aa', 'a++', '(?>a)', '[[:alpha:]]', 'a\-b', '(a)\1', 'a{', 'a]', '[\w-.]', '[]a]', '\p{Greek}', '(*ANY)a', 'a)', '(a', '[a', '*a', 'a\\' );

	private function fault( $pattern, $ignore_case = false ) {
		$check = compact( 'pattern', 'ignore_case' ) + json_decode( '{"kind":"meta","key":"a","test":"pattern"}', true );
		return $this->settings( 'POST', '/preview', compact( 'check' ) )->data['data']['fields']['pattern'] ?? '';
	}

	public function test_everyday_patterns_are_taken() {
		$this->assertSame( array(), array_values( array_filter( self::SAFE, fn( $pattern ) => $this->fault( $pattern ) ) ) );
	}

	public function test_a_pattern_that_could_freeze_a_browser_is_refused() {
		$this->assertSame( array(), array_values( array_filter( self::FREEZING, fn( $pattern ) => ! $this->fault( $pattern ) ) ) );
		$this->assertSame( '', $this->fault( '^(a|A)+$' ) );
		$this->assertStringContainsString( 'freeze', $this->fault( '^(a|A)+$', true ) );
	}

	public function test_syntax_that_only_one_side_knows_is_refused() {
		$this->assertSame( array(), array_values( array_filter( self::FOREIGN, fn( $pattern ) => ! preg_match( '/cannot be read|brackets/', $this->fault( $pattern ) ) ) ) );
	}
}
