<?php
/**
 * Large input, under the limits that a small host sets.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

// phpcs:disable WordPress.PHP.DiscouragedPHPFunctions

/**
 * Each input gets a process of its own, with 128 MB and 30 seconds. A fatal error or a crash ends it with no answer.
 */
class LimitsTest extends \PHPUnit\Framework\TestCase {

	private const LINK   = 'a11y_link_empty: A link here has no text. Give it some, or remove it.';
	private const MEMORY = 'limit: This content is too large to be checked within the server’s memory limit of 128 MB.';
	private const DEPTH  = 'limit: The HTML of a block is nested past the limit of 512 levels, so it cannot be checked.';

	public function inputs() {
		foreach ( array(
			'a table'                 => self::LINK,
			'a table without ends'    => self::LINK,
			'a huge table'            => self::MEMORY,
			'a pattern, 100 times'    => self::LINK,
			'a long pattern, often'   => 'limit: This content is over the limit of 10 MB, so it cannot be checked.',
			'20,000 faulty blocks'    => self::LINK,
			'a long comment'          => self::LINK,
			'a long paragraph'        => self::LINK,
			'long classic content'    => self::LINK,
			'unfinished tags'         => self::LINK,
			'HTML at the limit'       => 'a11y_heading_empty: Give this heading some text, or remove it.',
			'HTML past the limit'     => self::DEPTH,
			'very deep HTML'          => self::DEPTH,
			'deep, broken HTML'       => self::DEPTH,
			'blocks that never close' => self::MEMORY,
			'huge attributes'         => self::MEMORY,
		) as $input => $errors ) {
			yield $input => array( $input, $errors, 'pcre.jit=1' );
		}
		yield 'a long comment, without the compiler' => array( 'a long comment', self::LINK, 'pcre.jit=0' );
	}

	/** @dataProvider inputs */
	public function test_input( $input, $errors, $setting ) {
		$command = array( PHP_BINARY, '-d', 'memory_limit=128M', '-d', 'max_execution_time=30', '-d', $setting, __DIR__ . '/capped.php', $input );
		exec( implode( ' ', array_map( 'escapeshellarg', $command ) ) . ' 2>&1', $output, $status );
		$this->assertSame( array( 0, array( $errors ) ), array( $status, $output ) );
	}
}
