<?php
/**
 * The gate on XML-RPC.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use IXR_Error;

defined( 'ABSPATH' ) || exit;

/**
 * Wraps each method that writes a post, so that a held or refused write answers with its reason.
 *
 * @internal
 */
final class XmlRpc {

	/** Where each method has the id of its post or revision among its arguments. Null for those that create one. */
	private const METHODS = array(
		'wp.newPost'           => null,
		'wp.newPage'           => null,
		'blogger.newPost'      => null,
		'metaWeblog.newPost'   => null,
		'wp.editPost'          => 3,
		'wp.editPage'          => 1,
		'wp.restoreRevision'   => 3,
		'blogger.editPost'     => 1,
		'metaWeblog.editPost'  => 0,
		'mt.publishPost'       => 0,
		'mt.setPostCategories' => 0,
	);

	/** The methods that store custom fields and the featured image after the row, and where they have them. */
	private const STORE_LATER = array(
		'wp.editPage'         => 4,
		'metaWeblog.editPost' => 3,
	);

	private string $name;
	private string $method;

	private function __construct( string $name, string $method ) {
		$this->name   = $name;
		$this->method = $method;
	}

	/**
	 * @param array<string, mixed> $methods Callbacks, by method name.
	 * @return array<string, mixed>
	 */
	public static function wrap_methods( $methods ) {
		foreach ( array_keys( self::METHODS ) as $name ) {
			$callback = $methods[ $name ] ?? null;
			if ( is_string( $callback ) && 0 === strpos( $callback, 'this:' ) ) {
				$methods[ $name ] = array( new self( $name, substr( $callback, 5 ) ), 'call' );
			}
		}
		return $methods;
	}

	/**
	 * @param mixed $args The call's arguments.
	 * @return mixed
	 */
	public function call( $args ) {
		// The action fires once the caller has logged in. Some methods fire it again, through another.
		$save  = null;
		$begin = function () use ( &$save, $args ): void {
			$save ??= $this->watch( (array) $args );
		};
		add_action( 'xmlrpc_call', $begin, PHP_INT_MIN );
		$result = $GLOBALS['wp_xmlrpc_server']->{$this->method}( $args );
		remove_action( 'xmlrpc_call', $begin, PHP_INT_MIN );

		if ( ! $save ) {
			return $result;
		}
		Gate::close( $save );
		$refusal = $save->refusal();
		return $refusal ? new IXR_Error( 400, Refusal::name_post( $save->post_id(), $refusal->message() ) ) : $result;
	}

	/** @param array<mixed> $args The call's arguments. */
	private function watch( array $args ): ?Save {
		$position = self::METHODS[ $this->name ];
		if ( null === $position ) {
			$type = 'wp.newPage' === $this->name ? 'page' : $args[3]['post_type'] ?? null;
			return Gate::open( new Save( 0, $type && is_string( $type ) ? $type : 'post', SaveMethod::xmlrpc() ) );
		}

		$id = (int) ( $args[ $position ] ?? 0 );
		if ( 'wp.restoreRevision' === $this->name ) {
			$revision = $id ? get_post( $id ) : null;
			return $revision ? Gate::open_if_editable( $revision->post_parent, SaveMethod::revision( $revision ) ) : null;
		}

		$fields = isset( self::STORE_LATER[ $this->name ] ) ? (array) ( $args[ self::STORE_LATER[ $this->name ] ] ?? array() ) : array();
		$later  = array(
			'meta'           => isset( $fields['custom_fields'] ),
			'featured_media' => isset( $fields['wp_post_thumbnail'] ),
		);
		return Gate::open_if_editable( $id, SaveMethod::xmlrpc( array_keys( array_filter( $later ) ) ) );
	}
}
