<?php
/**
 * WP-CLI.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Cli;

use WP_CLI;
use WP_CLI\Utils;

defined( 'ABSPATH' ) || exit;

/**
 * Lists validation checks, and audits posts against them.
 *
 * @internal
 */
final class Command {

	/**
	 * Lists the registered checks.
	 *
	 * ## OPTIONS
	 *
	 * [--fields=<fields>]
	 * : The columns, comma-separated.
	 *
	 * [--field=<field>]
	 * : Prints one field alone, a value on each line.
	 *
	 * [--format=<format>]
	 * : How to print them.
	 * ---
	 * default: table
	 * options:
	 *   - table
	 *   - csv
	 *   - json
	 *   - yaml
	 *   - ids
	 *   - count
	 * ---
	 *
	 * @param list<string>          $args  None.
	 * @param array<string, string> $flags The options.
	 */
	public function checks( array $args, array $flags ): void {
		$output = new Output( $flags, array( 'id', 'scope', 'target', 'meta_key', 'level', 'default_level', 'enabled', 'server', 'enforce', 'description' ) );
		foreach ( ( new EarlyExit() )->guard( 'wp_validation_get_checks' ) as $check ) {
			$output->add(
				array(
					'target'        => $check['block_type'] ?? $check['post_type'],
					'level'         => $check['effective_level'],
					'default_level' => $check['level'],
				) + $check
			);
		}
		$output->close();
	}

	/**
	 * Validates stored posts, and changes none.
	 *
	 * Exits with 2 for findings at or above --fail-on, else with 1 if anything could not be checked, else with 0.
	 *
	 * ## OPTIONS
	 *
	 * [<id>...]
	 * : Only these posts, whatever their status.
	 *
	 * [--post_type=<types>]
	 * : Comma-separated. By default, every type that has a check.
	 *
	 * [--post_status=<statuses>]
	 * : Comma-separated, or "any". By default, publish,future,private.
	 *
	 * [--check=<ids>]
	 * : Only these checks, as comma-separated ids.
	 *
	 * [--level=<levels>]
	 * : Only the checks at these levels, of error, warning and info. By default, error,warning.
	 *
	 * [--shard=<shard>]
	 * : One part of the posts, such as 2/8.
	 *
	 * [--fail-on=<level>]
	 * : The lowest level that makes the exit code 2.
	 * ---
	 * default: error
	 * options:
	 *   - error
	 *   - warning
	 * ---
	 *
	 * [--fields=<fields>]
	 * : The columns, comma-separated. By default, post_id,post_type,title,id,level,block_type,path,message.
	 * There are also post_status, meta_key, attribute, address and text.
	 *
	 * [--field=<field>]
	 * : Prints one field alone, a value on each line.
	 *
	 * [--format=<format>]
	 * : How to print the issues. "ids" gives the id of each post that has any, once.
	 * ---
	 * default: table
	 * options:
	 *   - table
	 *   - csv
	 *   - json
	 *   - yaml
	 *   - ids
	 *   - count
	 * ---
	 *
	 * @param list<string>          $ids   Post ids.
	 * @param array<string, string> $flags The options.
	 */
	public function audit( array $ids, array $flags ): void {
		foreach ( $ids as $id ) {
			if ( ! preg_match( '/^[1-9]\d*$/D', $id ) || ! get_post( (int) $id ) ) {
				/* translators: %s: What was given as a post id. */
				WP_CLI::error( sprintf( __( 'There is no post %s.', 'validation-api' ), $id ) );
			}
		}

		$args     = array( 'include' => $ids ) + wp_array_slice_assoc( $flags, array( 'post_type', 'post_status', 'check', 'level', 'shard' ) );
		$exit     = new EarlyExit();
		$batch    = self::batch( $args, $exit );
		$output   = new Output( $flags, array( 'post_id', 'post_type', 'title', 'id', 'level', 'block_type', 'path', 'message' ), array( 'post_status', 'meta_key', 'attribute', 'address', 'text' ) );
		$progress = self::progress( $output->format, $batch['total'] );
		$seen     = array();
		$scanned  = 0;

		while ( true ) {
			foreach ( $batch['posts'] as $post ) {
				foreach ( $post['issues'] as $issue ) {
					$level          = empty( $issue['broken'] ) ? $issue['level'] : 'broken';
					$seen[ $level ] = true;
					$output->add(
						array(
							'post_id'     => $post['id'],
							'post_type'   => $post['type'],
							'post_status' => $post['status'],
							'title'       => $post['title'],
							'level'       => $level,
						) + $issue
					);
				}
			}
			$scanned += $batch['scanned'];
			if ( $progress ) {
				$progress->tick( $batch['scanned'] );
			}
			if ( ! $batch['next'] ) {
				break;
			}
			if ( wp_cache_supports( 'flush_runtime' ) ) {
				wp_cache_flush_runtime();
			}
			$batch = self::batch( array( 'after' => $batch['next'] ) + $args, $exit );
		}
		if ( $progress ) {
			$progress->finish();
		}
		$output->close();

		if ( $batch['not_run'] ) {
			/* translators: %s: A list of check ids. */
			WP_CLI::warning( sprintf( __( 'Not run, as they exist only in JavaScript: %s', 'validation-api' ), implode( ', ', array_column( $batch['not_run'], 'id' ) ) ) );
		}
		if ( isset( $seen['error'] ) || isset( $seen[ $flags['fail-on'] ] ) ) {
			WP_CLI::halt( 2 );
		}
		if ( isset( $seen['broken'] ) ) {
			WP_CLI::error( __( 'Some checks could not run. The PHP error log has the causes.', 'validation-api' ) );
		}
		if ( 'table' === $output->format && ! $seen ) {
			/* translators: %d: A number of posts. */
			WP_CLI::success( sprintf( _n( 'No issues in %d post.', 'No issues in %d posts.', $scanned, 'validation-api' ), $scanned ) );
		}
	}

	/**
	 * @param array<string, mixed> $args Those of wp_validation_audit_posts().
	 * @return array<string, mixed>
	 */
	private static function batch( array $args, EarlyExit $exit ): array {
		$batch = $exit->guard( fn() => wp_validation_audit_posts( $args ) );
		if ( is_wp_error( $batch ) ) {
			WP_CLI::error( $batch );
		}
		return (array) $batch;
	}

	/** WP-CLI gives a bar on a terminal only. The other formats are written as the run goes, and would cut through it. */
	private static function progress( string $format, int $total ): ?\cli\progress\Bar {
		$bar = 'table' === $format || 'count' === $format ? Utils\make_progress_bar( __( 'Auditing', 'validation-api' ), $total ) : null;
		return $bar instanceof \cli\progress\Bar ? $bar : null;
	}
}
