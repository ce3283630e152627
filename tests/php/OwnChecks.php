<?php
/**
 * What the tests of administrators' checks share.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

/**
 * Adds checks as the form does.
 */
trait OwnChecks {

	protected function setUp(): void { // phpcs:ignore WordPress.NamingConventions.ValidFunctionName -- The name is PHPUnit's.
		parent::setUp();
		$this->load_companion( 'validation-api-settings', 'plugins_loaded' );
	}

	private function settings( $method, $path, $params = array() ) {
		return $this->rest( $method, "/validation-api-settings/v1$path", $params );
	}

	/** @param string|array $check The form's values, or their JSON. */
	private function add( $check ) {
		$response = $this->settings( 'POST', '/own', array( 'check' => is_string( $check ) ? json_decode( $check, true ) : $check ) );
		$this->assertSame( 200, $response->status, $response->data['message'] ?? '' );
		return $response->data['id'];
	}

	private function messages( $changes = array(), $post = 0 ) {
		return array_column( wp_validation_validate_post( $post, $changes ), 'message' );
	}

	private function rows() {
		return $this->settings( 'GET', '/checks' )->data;
	}

	private function term( $name, $taxonomy = 'category' ) {
		return wp_insert_term( $name, $taxonomy )['term_id'];
	}

	private function fixture( $name ) {
		return file_get_contents( dirname( __DIR__ ) . "/fixtures/$name" );
	}
}
