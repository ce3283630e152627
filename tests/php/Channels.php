<?php
/**
 * The ways of saving, for tests.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPI\Gates\AdminForms;
use ValidationAPI\Gates\Direct;
use ValidationAPI\Gates\Gate;
use ValidationAPI\Gates\Notices;

require_once ABSPATH . WPINC . '/class-IXR.php';
require_once ABSPATH . WPINC . '/class-wp-xmlrpc-server.php';
require_once ABSPATH . 'wp-admin/includes/ajax-actions.php';

// phpcs:disable WordPress.WP.GlobalVariablesOverride, WordPress.Security

/**
 * Calls what core's screens call, since their files end in `exit`. tests/e2e/forms.spec.js goes through the screens.
 * Each method gives what the user is told of a refusal, or ''.
 */
trait Channels {

	/** Runs `$work` as one admin request. */
	private function request( $page, $fields, $work ) {
		$hooks              = array_map( fn( $hook ) => clone $hook, $GLOBALS['wp_filter'] );
		$GLOBALS['pagenow'] = $page;
		$_POST              = wp_slash( $fields );
		$_REQUEST           = $_POST;
		add_filter( 'wp_doing_ajax', fn() => 'admin-ajax.php' === $page );
		add_filter(
			'wp_die_ajax_handler',
			fn() => static function ( $message ) {
				echo $message;
				throw new \OverflowException();
			}
		);

		$level = ob_get_level();
		ob_start();
		$running = $GLOBALS['wp_current_filter'];
		try {
			add_action( 'acme_loaded', array( AdminForms::class, 'watch_request' ) );
			do_action( 'acme_loaded' );
			$work();
		} catch ( \OverflowException $end ) {
			$GLOBALS['wp_current_filter'] = $running;
		} finally {
			Gate::close_all();
			Direct::close_all();
			while ( ob_get_level() > $level + 1 ) {
				ob_end_flush();
			}
			$answer               = ob_get_clean();
			$GLOBALS['wp_filter'] = $hooks;
			$_POST                = array();
			$_REQUEST             = array();
		}
		$notices = Notices::waiting( $fields['post_ID'] ?? -1 );
		delete_user_option( get_current_user_id(), 'wp_validation_notices' );
		return 0 === strpos( ltrim( $answer ), '<tr' ) || '' === $answer ? implode( ' ', $notices ) : html_entity_decode( wp_strip_all_tags( $answer ), ENT_QUOTES );
	}

	private function form_fields( $id, $fields ) {
		return $fields + array(
			'post_ID'        => $id,
			'post_type'      => get_post_type( $id ),
			'post_author'    => get_post( $id )->post_author,
			'comment_status' => get_post( $id )->comment_status,
			'ping_status'    => get_post( $id )->ping_status,
		);
	}

	private function classic( $id, $fields, $before = null ) {
		$message = null;
		$this->request(
			'post.php',
			$this->form_fields( $id, $fields ),
			static function () use ( $id, $before, &$message ) {
				$before && $before();
				apply_filters( 'redirect_post_location', 'post.php', edit_post() );
				$message = get_user_option( 'wp_validation_notices' )[ $id ] ?? '';
			}
		);
		return $message;
	}

	private function preview( $id, $fields ) {
		return $this->request( 'post.php', $this->form_fields( $id, $fields + array( 'wp-preview' => 'dopreview' ) ), fn() => apply_filters( 'wp_redirect', post_preview() ) );
	}

	private function heartbeat( $id, $fields ) {
		$autosave = $this->form_fields( $id, $fields ) + array(
			'post_id'  => $id,
			'_wpnonce' => wp_create_nonce( "update-post_$id" ),
		);
		return $this->ajax( 'heartbeat', array( 'data' => array( 'wp_autosave' => $autosave ) ), fn() => heartbeat_autosave( array(), wp_unslash( $_POST['data'] ) ) );
	}

	private function quick_edit( $id, $fields ) {
		$fields += array(
			'_inline_edit' => wp_create_nonce( 'inlineeditnonce' ),
			'_status'      => get_post_status( $id ),
			'screen'       => 'edit-post',
			'post_view'    => 'list',
		);
		return $this->ajax( 'inline-save', $this->form_fields( $id, $fields ) );
	}

	private function ajax( $action, $fields, $handler = null ) {
		return $this->request(
			'admin-ajax.php',
			$fields + compact( 'action' ),
			static function () use ( $action, $handler ) {
				add_action( "wp_ajax_$action", $handler ?? 'wp_ajax_' . strtr( $action, '-', '_' ) );
				do_action( "wp_ajax_$action" );
			}
		);
	}

	private function bulk_edit( $ids, $fields ) {
		$fields += array(
			'bulk_edit' => 'Update',
			'post'      => $ids,
			'_status'   => '-1',
		);
		return $this->request( 'edit.php', $fields, fn() => bulk_edit_posts( $_REQUEST ) && apply_filters( 'wp_redirect', 'edit.php' ) );
	}

	private function restore( $revision ) {
		$fields = compact( 'revision' ) + array( 'action' => 'restore' );
		return $this->request( 'revision.php', $fields, fn() => array( wp_restore_post_revision( $revision ), apply_filters( 'wp_redirect', 'post.php' ) ) );
	}

	/** The Undo link that follows a move to the trash. */
	private function undo_trash( $id ) {
		return $this->request(
			'edit.php',
			array(),
			static function () use ( $id ) {
				add_filter( 'wp_untrash_post_status', 'wp_untrash_post_set_previous_status', 10, 3 );
				wp_untrash_post( $id );
			}
		);
	}

	/** Runs `$work` as another user's request, in the middle of the present one. */
	private function meanwhile( $user, $work ) {
		$outer = array( get_current_user_id(), $_POST );
		$_POST = array();
		wp_set_current_user( $user );
		$result = $work();
		wp_set_current_user( $outer[0] );
		$_POST = $outer[1];
		return $result;
	}

	/** Runs `$work` the next time that a hook fires. */
	private function at_next( $hook, $work ) {
		$once = static function ( $value = null ) use ( $hook, $work, &$once ) {
			remove_filter( $hook, $once );
			$work();
			return $value;
		};
		add_filter( $hook, $once );
	}

	/** Another plugin's own Ajax request. */
	private function page_builder( $work ) {
		return $this->ajax( 'acme', array(), $work );
	}

	private function xmlrpc( $method, ...$args ) {
		add_filter( 'pre_option_default_pingback_flag', '__return_zero' );
		$server                      = new \wp_xmlrpc_server();
		$server->callbacks           = $server->methods;
		$GLOBALS['wp_xmlrpc_server'] = $server;
		return $server->call( $method, $args );
	}

	/** A meta box of the careless kind: it saves its field whenever it finds it in the request, for revisions too. */
	private function add_meta_box( $field, $key, $save = 'update_post_meta' ) {
		add_action( 'update_post_meta' === $save ? 'save_post' : 'save_post_post', fn( $id ) => isset( $_POST[ $field ] ) && $save( $id, $key, $_POST[ $field ] ) );
	}
}
