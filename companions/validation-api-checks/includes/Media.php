<?php
/**
 * Video and sound.
 *
 * @package ValidationAPIChecks
 */

namespace ValidationAPIChecks;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class Media {

	public static function register(): void {
		Pack::on_blocks(
			Pack::check(
				'video_captions',
				'warning',
				'captions-prerecorded',
				__( 'Videos have captions.', 'validation-api-checks' ),
				__( 'If this video has speech, add a text track with captions.', 'validation-api-checks' ),
				// A track without a kind has subtitles. Nobody can hear a muted video that has no controls.
				array( 'selector' => 'video:not([muted]:not([controls]), :has(track[kind=captions i], track[kind=subtitles i], track:not([kind])))' ) + Pack::FORBIDDEN
			)
		);
		Pack::on_blocks(
			Pack::check(
				'autoplay',
				'warning',
				'audio-control',
				__( 'No sound plays by itself.', 'validation-api-checks' ),
				__( 'Sound that plays by itself drowns out a screen reader. Turn autoplay off, or mute it.', 'validation-api-checks' ),
				array( 'selector' => 'audio[autoplay]:not([muted]), video[autoplay]:not([muted]), iframe[src*="autoplay=1"]:not([src*="mute=1"], [src*="muted=1"], [src*="background=1"])' ) + Pack::FORBIDDEN
			)
		);
	}
}
