<?php
/**
 * Measures a WP-CLI command from the moment that WordPress has loaded, and adds one that renders every post.
 *
 * @package ValidationAPI
 */

// WordPress has not started yet.
require __DIR__ . '/cpu.php';

WP_CLI::add_hook(
	'after_wp_load',
	static function () {
		$start   = validation_api_cpu_time();
		$queries = get_num_queries();
		register_shutdown_function(
			fn() => file_put_contents(
				ABSPATH . 'figures.json',
				wp_json_encode(
					array(
						'seconds'   => validation_api_cpu_time() - $start,
						'megabytes' => memory_get_peak_usage() / MB_IN_BYTES,
						'queries'   => get_num_queries() - $queries,
					)
				)
			)
		);
	}
);

WP_CLI::add_command(
	'bench-render',
	static function () {
		foreach ( array_chunk(
			get_posts(
				array(
					'fields'      => 'ids',
					'numberposts' => -1,
					'post_status' => array(
						'publish',
						'private',
					),
				)
			),
			100
		) as $ids ) {
			_prime_post_caches( $ids );
			array_map( fn( $id ) => do_blocks( get_post( $id )->post_content ), $ids );
			wp_cache_flush_runtime();
		}
	}
);
