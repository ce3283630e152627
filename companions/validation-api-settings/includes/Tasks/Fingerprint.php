<?php
/**
 * What a tick vouches for.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Tasks;

use WP_Post;

defined( 'ABSPATH' ) || exit;

/**
 * A hash of what a reader gets of a post. It is the same however an editor or kses spells the markup.
 *
 * @internal
 */
final class Fingerprint {

	public const FIELDS = array( 'title', 'excerpt', 'content', 'footnotes' );

	/** Tells these hashes from those of LegacyFingerprint. */
	private const PREFIX = '2:';

	/** @param mixed $footnotes The meta of that name. */
	public static function of_post( WP_Post $post, $footnotes ): string {
		return self::of( $post->post_title, $post->post_excerpt, $post->post_content, is_string( $footnotes ) ? $footnotes : '' );
	}

	public static function of( string $title, string $excerpt, string $content, string $footnotes ): string {
		$parts = array( $title, $excerpt, $content );
		$notes = json_decode( $footnotes, true );
		foreach ( is_array( $notes ) ? $notes : array() as $note ) {
			$parts[] = is_string( $note['id'] ?? null ) ? $note['id'] : '';
			$parts[] = is_string( $note['content'] ?? null ) ? $note['content'] : '';
		}
		$hashes = array_map( fn( $part ) => hash( 'sha256', CanonicalMarkup::of( $part ) ), $parts );
		return self::PREFIX . hash( 'sha256', implode( '', $hashes ) );
	}

	/** Gives today's hash for an old one that fits the stored post, and any other hash as it is. */
	public static function upgrade( string $hash, int $post_id ): string {
		$post = get_post( $post_id );
		if ( ! $post || str_starts_with( $hash, self::PREFIX ) ) {
			return $hash;
		}
		// Asking for the one key would tell the gates that a meta box may be about to store it.
		$footnotes = get_post_meta( $post_id )['footnotes'][0] ?? '';
		return LegacyFingerprint::of_post( $post, $footnotes ) === $hash ? self::of_post( $post, $footnotes ) : $hash;
	}
}
