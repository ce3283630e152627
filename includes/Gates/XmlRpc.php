<?php
/**
 * The gate on XML-RPC.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Gates;

use IXR_Error;

/**
 * Wraps each method that writes a post, so that a held or refused write answers with its reason.
 *
 * @internal
 */
final class XmlRpc {

	/** Where each method has the post's id among its arguments. Null for those that create one. */
	private const METHODS = array(
		'wp.newPost'          => null,
		'wp.newPage'          => null,
		'blogger.newPost'     => null,
		'metaWeblog.newPost'  => null,
		'wp.editPost'         => 3,
		'wp.editPage'         => 1,
		'blogger.editPost'    => 1,
		'metaWeblog.editPost' => 0,
		'mt.publishPost'      => 0,
	);

	private string $method;
	private ?int $id_position;

	private function __construct( string $method, ?int $id_position ) {
		$this->method      = $method;
		$this->id_position = $id_position;
	}

	/**
	 * @param array<string, mixed> $methods Callbacks, by method name.
	 * @return array<string, mixed>
	 */
	public static function wrap_methods( $methods ) {
		foreach ( self::METHODS as $name => $id_position ) {
			$callback = $methods[ $name ] ?? null;
			if ( is_string( $callback ) && 0 === strpos( $callback, 'this:' ) ) {
				$methods[ $name ] = array( new self( substr( $callback, 5 ), $id_position ), 'call' );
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
		$write = null;
		$begin = function () use ( &$write, $args ): void {
			$write ??= new Write( null === $this->id_position ? 0 : (int) ( $args[ $this->id_position ] ?? 0 ) );
		};
		add_action( 'xmlrpc_call', $begin );
		$result = $GLOBALS['wp_xmlrpc_server']->{$this->method}( $args );
		remove_action( 'xmlrpc_call', $begin );

		if ( ! $write ) {
			return $result;
		}
		$write->finish();
		/* translators: 1: A post's id. 2: Why it was not changed. */
		return '' === $write->message ? $result : new IXR_Error( 400, sprintf( __( 'Post %1$d: %2$s', 'validation-api' ), $write->post_id, $write->message ) );
	}
}
