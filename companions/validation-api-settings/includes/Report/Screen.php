<?php
/**
 * The report.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use RuntimeException;
use ValidationAPISettings\Assets;
use ValidationAPISettings\Page;
use ValidationAPISettings\Scan\Claim;
use ValidationAPISettings\Scan\Coverage;
use ValidationAPISettings\Scan\History;
use ValidationAPISettings\Scan\Schedule;
use ValidationAPISettings\Scan\Wording;

defined( 'ABSPATH' ) || exit;

/**
 * Drawn on the server from stored results, so it opens in one request and every view of it has an address.
 *
 * @internal
 */
final class Screen {

	public const SLUG = 'validation-api-report';

	private const ACTION = 'validation_api_report';

	/** The most posts that are named for having ended PHP. The list has the others. */
	private const NAMED = 5;

	private Filters $filters;
	private ?string $failure = null;
	private IssueTable $table;

	/** @var list<mixed> */
	private array $top = array();

	public static function url( ?Filters $filters = null ): string {
		return add_query_arg( array( 'page' => self::SLUG ) + ( $filters ? $filters->encoded() : array() ), admin_url( 'admin.php' ) );
	}

	/** Runs before anything is printed, since it may redirect or send a file. */
	public function load(): void {
		$this->filters = Filters::of_request();
		add_screen_option( 'per_page', array( 'option' => IssueTable::PER_PAGE ) );
		add_action( 'admin_enqueue_scripts', array( Assets::class, 'enqueue_report' ) );
		try {
			if ( isset( $_POST['again'] ) && check_admin_referer( self::ACTION ) && current_user_can( 'manage_options' ) ) {
				Coverage::renew();
				wp_safe_redirect( self::url( $this->filters ) );
				exit;
			}
			if ( Schedule::review() ) {
				$this->read();
			}
		} catch ( RuntimeException $failure ) {
			$this->failure = $failure->getMessage();
		}
	}

	public function render(): void {
		echo '<div class="wrap validation-report">';
		Html::show( Html::tag( 'h1', array(), __( 'Validation report', 'validation-api-settings' ) ), Html::tag( 'hr', array( 'class' => 'wp-header-end' ) ) );
		if ( null !== $this->failure ) {
			Html::show( Html::notice( 'error', $this->failure ) );
		} elseif ( $this->top ) {
			Html::show( $this->top );
			$this->render_issues();
		} else {
			$advice = current_user_can( 'manage_options' ) ? Html::link( Page::url(), __( 'Add a check, or switch one on.', 'validation-api-settings' ) ) : null;
			Html::show( Html::notice( 'info', __( 'There is nothing to report, since no check is on that the server can run.', 'validation-api-settings' ), ' ', $advice ) );
		}
		echo '</div>';
	}

	private function read(): void {
		$access  = new Access( Access::types() );
		$wording = new Wording();
		$issues  = new Issues( $access, $this->filters, $wording );
		if ( isset( $_GET['export'] ) && check_admin_referer( self::ACTION ) ) {
			Export::send( $issues );
			exit;
		}

		$totals   = new Totals( $access, $this->filters->statuses() );
		$overview = new Overview( $totals, $this->filters, $wording );
		$status   = Progress::of( $totals );
		if ( $status['isDone'] ) {
			History::record();
		}
		$this->table = new IssueTable( $issues, $this->filters, $overview->choices );
		$this->table->load( $this->filters->is_narrowed() ? $issues->count() : $totals->shown['errors'] + $totals->shown['warnings'] + $totals->shown['broken'] );

		$left_out = Coverage::left_out();
		if ( $left_out && $status['isDone'] ) {
			// These checks may just be new. The script's request is a worker's, which finds that out.
			$status['isDone']      = false;
			$status['shouldDrive'] = true;
		}
		$notes     = array_filter( array( Labels::unrun_checks( Access::types() ), Labels::left_out_checks( $left_out ) ) );
		$this->top = array(
			Html::part( 'div', 'bar', $this->views(), $this->progress( $status ) ),
			Html::tag(
				'div',
				array( 'data-renewed' => true ),
				$totals->all['broken'] ? self::name_fatal_posts( $access, $wording ) : null,
				$access->is_cut ? Html::notice( 'warning', __( 'Another plugin decides which posts you may edit, so this report covers only the newest posts.', 'validation-api-settings' ) ) : null
			),
			$overview->render(),
			Html::tag( 'div', array( 'data-renewed' => true ), array_map( fn( $note ) => Html::tag( 'p', array( 'class' => 'description' ), $note ), $notes ) ),
		);
	}

	private function views(): Html {
		$labels = array( __( 'Published, scheduled and private', 'validation-api-settings' ), __( 'With drafts', 'validation-api-settings' ) );
		$links  = array();
		foreach ( $labels as $drafts => $label ) {
			$is_current = (bool) $drafts === (bool) $this->filters->get( 'drafts' );
			$link       = array(
				'href'         => add_query_arg( 'drafts', $drafts ? 1 : false, self::url( $this->filters ) ),
				'class'        => $is_current ? 'current' : null,
				'aria-current' => $is_current ? 'page' : null,
			);
			$links[]    = Html::tag( 'li', array(), Html::tag( 'a', $link, $label ), $drafts ? null : ' |' );
		}
		return Html::tag( 'ul', array( 'class' => 'subsubsub' ), $links );
	}

	/** @param array<string, mixed> $status As Progress gives it. */
	private function progress( array $status ): Html {
		$bar   = array(
			'aria-label' => __( 'Posts checked', 'validation-api-settings' ),
			'value'      => $status['value'],
			'max'        => $status['max'],
			'hidden'     => $status['isDone'],
		);
		$again = array(
			'class' => 'button',
			'name'  => 'again',
			'value' => 1,
		);
		return Html::tag(
			'form',
			array(
				'id'          => 'validation-report-progress',
				'method'      => 'post',
				'data-status' => (string) wp_json_encode( $status ),
			),
			Html::tag( 'progress', $bar ),
			Html::tag( 'span', array(), $status['text'] ),
			current_user_can( 'manage_options' ) ? array( self::hidden( '_wpnonce', wp_create_nonce( self::ACTION ) ), Html::tag( 'button', $again, __( 'Check all posts again', 'validation-api-settings' ) ) ) : null
		);
	}

	private static function name_fatal_posts( Access $access, Wording $wording ): ?Html {
		$filters = new Filters(
			array(
				'check'  => Claim::FATAL,
				'drafts' => 1,
			)
		);
		$posts   = ( new Issues( $access, $filters, $wording ) )->page( 1, self::NAMED );
		$names   = array_map( fn( $post ) => array( ' ', Html::link( (string) get_edit_post_link( (int) $post['post_id'], 'raw' ), Html::own( Labels::title( $post['title'] ) ) ), ';' ), $posts );
		return $posts ? Html::notice( 'warning', __( 'The scan stepped over posts that stopped PHP:', 'validation-api-settings' ), $names, ' ', Html::link( self::url( $filters ) . '#issues', __( 'List them all', 'validation-api-settings' ) ) ) : null;
	}

	private function render_issues(): void {
		$export = array(
			'class' => 'button',
			'href'  => self::url( $this->filters ) . '&export=csv&_wpnonce=' . wp_create_nonce( self::ACTION ),
		);
		$search = array(
			'type'       => 'search',
			'name'       => 's',
			'value'      => $this->filters->get( 's' ),
			'aria-label' => __( 'Search issues', 'validation-api-settings' ),
		);
		$pager  = array(
			'id'     => IssueTable::PAGER,
			'action' => admin_url( 'admin.php#issues' ),
		);
		Html::show( Html::tag( 'form', $pager, $this->kept( array( ...Filters::VIEW, ...Filters::NARROWING ) ) ) );
		printf( '<form id="issues" action="%s" data-renewed>', esc_url( $pager['action'] ) );
		Html::show(
			$this->kept( Filters::VIEW ),
			Html::part(
				'div',
				'bar',
				Html::tag( 'h2', array(), __( 'Issues', 'validation-api-settings' ) ),
				Html::part( 'div', 'search', Html::tag( 'input', $search ), Html::tag( 'button', array( 'class' => 'button' ), __( 'Search issues', 'validation-api-settings' ) ), Html::tag( 'a', $export, __( 'Export as CSV', 'validation-api-settings' ) ) )
			)
		);
		$this->table->display();
		echo '</form>';
	}

	/**
	 * @param list<string> $names Filters.
	 * @return list<Html|null> The fields by which a form leads to this screen, with those filters as they are.
	 */
	private function kept( array $names ): array {
		return array( self::hidden( 'page', self::SLUG ), ...array_map( fn( $name ) => self::hidden( $name, $this->filters->get( $name ) ), $names ) );
	}

	private static function hidden( string $name, ?string $value ): ?Html {
		return null === $value ? null : Html::tag( 'input', array( 'type' => 'hidden' ) + compact( 'name', 'value' ) );
	}
}
