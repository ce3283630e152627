<?php
/**
 * What the report shows, and to whom.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Tests;

use ValidationAPISettings\Report\Access;
use ValidationAPISettings\Report\Export;
use ValidationAPISettings\Report\PostsList;
use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\History;

class ReportTest extends TestCase {
	use Report;

	private function failing( $fields = array() ) {
		return $this->post( Markup::image( '' ), $fields );
	}

	private function csv( $query = array() ) {
		$file = fopen( 'php://memory', 'w+' );
		Export::write( $file, $this->issues( $query ) );
		rewind( $file );
		$this->assertSame( "\u{FEFF}", fread( $file, 3 ) );
		$rows = array();
		while ( ! feof( $file ) ) {
			$rows[] = fgetcsv( $file, 0, ',', '"', '' );
		}
		return array_slice( array_filter( $rows ), 1 );
	}

	/** The ids that the Posts list has for an address. */
	private function posts_list( $address ) {
		wp_parse_str( $address, $_GET ); // phpcs:ignore WordPress.Security.NonceVerification
		PostsList::open( 'post' );
		$ids  = $GLOBALS['wp_the_query']->query( "$address&fields=ids&post_status=any" );
		$_GET = array();
		remove_all_filters( 'posts_clauses' );
		return $ids;
	}

	/**
	 * The oracle is current_user_can(), over every type, status and owner.
	 *
	 * @testWith ["administrator", []]
	 *           ["editor", []]
	 *           ["editor", ["edit_private_posts", "edit_published_pages"]]
	 *           ["author", []]
	 *           ["contributor", []]
	 *           ["subscriber", []]
	 */
	public function test_a_user_is_shown_and_counted_exactly_the_posts_that_they_can_edit( $role, $without ) {
		register_post_type( 'book', json_decode( '{"show_ui":true,"capability_type":"book","map_meta_cap":true}', true ) );
		register_post_type( 'plain', json_decode( '{"show_ui":true,"capability_type":"plain"}', true ) );
		$user = $this->log_in( $role );
		array_map( fn( $name ) => wp_get_current_user()->add_cap( $name, false ), $without );
		array_map( array( wp_get_current_user(), 'add_cap' ), 'author' === $role ? array( 'edit_books', 'edit_others_books', 'edit_plain' ) : array() );

		$ids = array();
		foreach ( array( 'post', 'page', 'book', 'plain', 'wp_block', 'wp_template' ) as $post_type ) {
			foreach ( array( 'publish', 'future', 'private', 'draft', 'pending' ) as $post_status ) {
				foreach ( array( 1, $user ) as $post_author ) {
					$ids[] = $this->failing( compact( 'post_type', 'post_status', 'post_author' ) + ( 'future' === $post_status ? array( 'post_date' => '2099-01-01 00:00:00' ) : array() ) );
				}
			}
		}
		update_option( 'wp_page_for_privacy_policy', $ids[11] );
		$this->cron();

		$editable = array_values( array_filter( $ids, fn( $id ) => current_user_can( 'edit_post', $id ) ) );
		$count    = count( $editable );
		$totals   = $this->totals();
		$this->assertSame( array_reverse( $editable ), array_map( 'intval', array_column( $this->csv(), 0 ) ) );
		$this->assertSame( array_fill( 0, 5, $count ), array( $totals->all['posts'], $this->issues()->count(), $totals->by_check()['acme/alt']['failing'] ?? 0, array_sum( array_column( $totals->by_author, 'errors' ) ), array_sum( array_column( $totals->by_type, 'errors' ) ) ) );

		$status = $this->rest( 'POST', '/validation-api-settings/v1/scan' );
		$this->assertSame( in_array( $role, array( 'administrator', 'editor', 'author' ), true ) ? $count : 403, $status->data['max'] ?? $status->status );
	}

	public function test_a_post_that_another_plugin_denies_is_not_counted() {
		$open   = $this->failing();
		$closed = $this->failing();
		$this->cron();
		update_option( History::NAME, file_get_contents( dirname( __DIR__ ) . '/fixtures/history.json' ) );
		$this->log_in( 'editor' );
		add_filter( 'map_meta_cap', fn( $caps, $cap, $user, $args ) => 'edit_post' === $cap && $closed === $args[0] ? array( 'do_not_allow' ) : $caps, 10, 4 );

		$this->assertSame( array( array( $open ), 1, 1 ), array( $this->listed( 'post_id' ), $this->issues()->count(), $this->totals()->shown['errors'] ) );
		$this->assertSame( array( wp_date( 'Y-m-d' ) ), array_keys( $this->totals()->by_day() ) );
		$this->assertSame( array( $open ), $this->posts_list( 'validation=errors' ) );
	}

	public function test_the_history_that_sites_hold_opens_and_grows() {
		$fixture = file_get_contents( dirname( __DIR__ ) . '/fixtures/history.json' );
		update_option( History::NAME, $fixture );
		$this->failing();
		$this->cron();
		$errors = fn( $statuses ) => array_column( $this->totals( $statuses )->by_day(), 'errors' );
		$this->assertSame( array( array( 1111, 8, 1 ), array( 1101, 8, 1 ) ), array( $errors( null ), $errors( Coverage::LIVE ) ) );

		$days = json_decode( get_option( History::NAME ), true )['days'];
		$this->assertSame( json_decode( $fixture, true )['days'], array_slice( $days, 0, 2 ) );
		$this->assertSame( json_decode( '[{"type":"post","status":"publish","privacy":false,"checked":1,"clean":0,"errors":1,"warnings":0}]', true ), $days[ wp_date( 'Y-m-d' ) ] );

		// Neither the privacy policy nor the templates.
		$this->log_in( 'editor' );
		$this->assertSame( array( 11, 8, 1 ), $errors( null ) );
	}

	/**
	 * @testWith ["text"]
	 *           ["{\"days\":{\"2020-13-45\":[],\"2020-01-01\":[5,{\"type\":[]}],\"2020-01-02\":7}}"]
	 */
	public function test_a_damaged_history_or_state_harms_nothing( $text ) {
		update_option( History::NAME, $text );
		update_option( 'validation_api_report', '{"signatures":5}' );
		$this->failing();
		$this->assert_current();
		$this->assertSame( array( 1 ), array_column( $this->totals()->by_day(), 'errors' ) );
	}

	public function test_search_filters_order_and_pages() {
		$this->register( 'editor', 'page', 'style', json_decode( '{"title":"A house style","level":"warning","field":"content","rule":{"avoid":["100%"]},"error_msg":"Be modest."}', true ) );
		$zoe = $this->log_in( 'author' );
		wp_set_current_user( 1 );
		$first  = $this->failing( array( 'post_title' => 'Zebras &amp; <b>lions</b>' ) );
		$second = $this->post( 'It is 100% so.', json_decode( "{\"post_type\":\"page\",\"post_title\":\"Apes\",\"post_author\":$zoe}", true ) );
		$draft  = $this->failing( json_decode( '{"post_status":"draft","post_title":"Moles"}', true ) );
		$this->post( 'Clean' );
		$this->cron();

		$cases = array(
			''                          => array( $draft, $second, $first ),
			'drafts=0'                  => array( $second, $first ),
			's=zebras+%26+lions'        => array( $first ),
			's=%25'                     => array( $second ),
			's=_'                       => array(),
			"s='+OR+1=1+--+"            => array(),
			's=MODEST'                  => array( $second ),
			's=described'               => array( $draft, $first ),
			'level=warning'             => array( $second ),
			'check=acme/alt&drafts=0'   => array( $first ),
			'type=page'                 => array( $second ),
			"by=$zoe"                   => array( $second ),
			'orderby=title'             => array( $second, $draft, $first ),
			'orderby=title&order=desc'  => array( $first, $draft, $second ),
			'orderby=check'             => array( $second, $draft, $first ),
			'orderby=level'             => array( $draft, $first, $second ),
			'orderby=type'              => array( $second, $draft, $first ),
			'orderby=author&order=desc' => array( $second, $draft, $first ),
			'orderby=1;&order=(&s[]=a'  => array( $draft, $second, $first ),
		);
		foreach ( $cases as $address => $ids ) {
			$query = wp_parse_args( $address );
			$this->assertSame( array( $ids, count( $ids ) ), array( $this->listed( 'post_id', $query ), $this->issues( $query )->count() ), $address );
		}
		$this->assertSame( array( "$first" ), array_column( $this->issues()->page( 2, 2 ), 'post_id' ) );
	}

	public function test_the_kept_counts_of_a_large_site_are_never_old() {
		$this->require_value( 'block', 'core/heading', 'content' );
		$this->post( str_repeat( Markup::image( '' ), 1000 ) );
		$id = $this->failing();
		$this->cron();
		$errors = fn() => wp_list_pluck( $this->totals()->by_check(), 'errors' );
		$this->assertSame( array( array( 'acme/alt' => 1001 ), array( 'acme/alt' => 1001 ) ), array( $errors(), $errors() ) );

		// Every total stays the same.
		$this->post( Markup::heading( '' ), array( 'ID' => $id ) );
		$this->cron();
		$this->assertSame( array( 1000, 1 ), array( $errors()['acme/alt'], $errors()['acme/content'] ) );
	}

	public function test_dismissed_warnings_are_listed_apart_and_suggestions_never() {
		$this->register( 'block', '*', 'style', json_decode( '{"level":"warning","read":"text","rule":{"avoid":["very","just"]}}', true ) );
		$this->require_value( 'editor', 'post', 'excerpt', array( 'level' => 'info' ) );
		$block = fn( $text ) => '<!-- wp:paragraph {"metadata":{"validationDismissed":{"acme/style":["' . hash( 'fnv1a32', '"very"' ) . "\"]}}} --><p>$text</p><!-- /wp:paragraph -->";
		$this->post( $block( 'very just' ) );
		$this->post( $block( 'very' ) );
		$this->cron();

		$this->assertSame( array( array( 'just' ), array( 'very', 'very' ) ), array( $this->listed( 'excerpt' ), $this->listed( 'excerpt', array( 'level' => 'dismissed' ) ) ) );
		$this->assertSame( array( 1, 1, 1 ), array( $this->totals()->shown['clean'], $this->totals()->shown['warnings'], $this->totals()->by_check()['acme/style']['failing'] ) );
	}

	public function test_the_export_has_every_issue_once_and_its_cells_stay_text() {
		$this->register( 'editor', 'post', 'echo', array( 'validate_callback' => fn( $context ) => $context->meta( 'say' ) ? rawurldecode( $context->meta( 'say' ) ) : true ) );
		$said = array( '=1+1', "\t@SUM(A1)", ' -2', "a\r\n\"b\",;=c\\", "bad \xFF 🙂 \0" );
		foreach ( $said as $text ) {
			$this->post( '', array( 'meta_input' => array( 'say' => rawurlencode( $text ) ) ) );
		}
		$long = $this->post( str_repeat( Markup::image( '' ), 1100 ), array( 'post_title' => '+cmd' ) );
		$this->cron();

		$rows = array_reverse( $this->csv() );
		$this->assertSame( array( "'=1+1", "' @SUM(A1)", "' -2", 'a "b",;=c\\', 'bad ? 🙂  ' ), array_column( array_slice( $rows, 0, 5 ), 8 ) );
		$this->assertSame( array( "$long", "'+cmd", 'Post', 'Published', 'admin', 'Error', 'Images are described', 'acme/alt', 'alt failed.' ), array_slice( $rows[5], 0, 9 ) );
		$this->assertSame( range( 1099, 0 ), array_map( fn( $row ) => (int) wp_parse_args( $row[10] )['validation-path'], array_slice( $rows, 5 ) ) );
	}

	public function test_the_posts_list_filters_and_sorts_by_stored_results() {
		$this->require_value( 'editor', 'post', 'title', array( 'level' => 'warning' ) );
		$author = $this->log_in( 'author' );
		$two    = $this->post( str_repeat( Markup::image( '' ), 2 ) );
		$warned = $this->post( 'A', array( 'post_title' => '' ) );
		$clean  = $this->post( 'A' );
		$theirs = $this->failing( array( 'post_author' => 1 ) );
		$this->cron();
		$this->take_validated();

		wp_set_current_user( 1 );
		$this->assertSame( array( $two, $theirs, $warned, $clean ), $this->posts_list( 'orderby=validation&order=desc' ) );
		$this->assertSame( array( $warned, $theirs, $two ), $this->posts_list( 'orderby=validation&order=asc&validation=issues' ) );
		$this->assertSame( array( array( $warned ), array( $clean ) ), array( $this->posts_list( 'validation=warnings' ), $this->posts_list( 'validation=clean' ) ) );

		wp_set_current_user( $author );
		$this->assertSame( array( $two, $warned, $clean, $theirs ), $this->posts_list( 'orderby=validation&order=desc' ) );
		$this->assertSame( array( $two ), $this->posts_list( 'validation=errors' ) );
		$this->assertSame( array( array(), false ), array( $this->take_validated(), Access::may_see_report() ) );
	}
}
