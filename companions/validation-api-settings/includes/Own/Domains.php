<?php
/**
 * Domains that must not be linked.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Own;

use Exception;
use InvalidArgumentException;
use WpOrg\Requests\IdnaEncoder;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Domains {

	/**
	 * People paste whole addresses, and write `*.` or `www.` before a domain.
	 *
	 * @throws InvalidArgumentException If the text names none.
	 */
	public static function read( string $text ): string {
		if ( ! preg_match( '~^(?:(?:https?:)?//)?(?:\*?\.|www\.(?=[^/.]+\.[^/]))?((?:[\p{L}\p{N}\p{M}_-]{1,63}\.){0,8}[\p{L}\p{N}\p{M}_-]{1,63})\.?(?::\d+)?(?:[/?#]\S*)?$~Diu', $text, $found ) ) {
			/* translators: %s: What was typed. */
			throw new InvalidArgumentException( sprintf( __( '"%s" is not a domain. Give one on each line, such as example.com.', 'validation-api-settings' ), $text ) );
		}
		return function_exists( 'mb_strtolower' ) ? mb_strtolower( $found[1], 'UTF-8' ) : strtolower( $found[1] );
	}

	/** @param list<string> $domains As read() gives them. Browsers take a backslash for a slash. */
	public static function pattern( array $domains ): string {
		$spellings = array_unique( array_merge( $domains, array_map( array( self::class, 'to_ascii' ), $domains ) ) );
		return '^(?:https?:)?[/\\\\]{2,}(?:[^/\\\\?#]*@)?(?:[^/\\\\?#@:]*\.)?(?:' . str_replace( '.', '\.', implode( '|', $spellings ) ) . ')\.?(?::\d*)?(?:[/\\\\?#]|$)';
	}

	private static function to_ascii( string $domain ): string {
		try {
			return IdnaEncoder::encode( $domain );
		} catch ( Exception $too_long ) {
			return $domain;
		}
	}
}
