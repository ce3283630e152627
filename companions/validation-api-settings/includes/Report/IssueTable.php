<?php
/**
 * The list of issues.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use Closure;
use WP_HTML_Tag_Processor;
use WP_List_Table;

defined( 'ABSPATH' ) || exit;

/**
 * @internal
 */
final class IssueTable extends WP_List_Table {

	public const PER_PAGE = 'validation_api_issues_per_page';

	/** The id of the form that sends the page number. The filters' form doesn't, so that a new search starts on the first page. */
	public const PAGER = 'validation-report-pager';

	private Issues $issues;
	private Filters $filters;

	/** @var array<string, array<string>> */
	private array $choices;

	/** @param array<string, array<string>> $choices For each filter, the labels of its values. */
	public function __construct( Issues $issues, Filters $filters, array $choices ) {
		parent::__construct( array( 'plural' => 'validation-issues' ) );
		$this->issues  = $issues;
		$this->filters = $filters;
		$this->choices = $choices;
	}

	/** @param int $total How many issues there are on all pages. */
	public function load( int $total ): void {
		$size = $this->get_items_per_page( self::PER_PAGE, 20 );
		$this->set_pagination_args(
			array(
				'total_items' => $total,
				'per_page'    => $size,
			)
		);
		$this->_column_headers = array( $this->get_columns(), get_hidden_columns( $this->screen ), $this->get_sortable_columns(), 'title' );
		$this->items           = $total ? $this->issues->page( $this->get_pagenum(), $size ) : array();
	}

	/** @return array<string, string> */
	public function get_columns(): array {
		return array(
			'title'    => esc_html__( 'Post', 'validation-api-settings' ),
			'check'    => esc_html__( 'Issue', 'validation-api-settings' ),
			'fault'    => esc_html__( 'Text at fault', 'validation-api-settings' ),
			'level'    => esc_html__( 'Level', 'validation-api-settings' ),
			'type'     => esc_html__( 'Post type', 'validation-api-settings' ),
			'author'   => esc_html__( 'Author', 'validation-api-settings' ),
			'modified' => esc_html__( 'Modified', 'validation-api-settings' ),
		);
	}

	public function no_items(): void {
		Html::show( $this->filters->is_narrowed() ? __( 'No issues match.', 'validation-api-settings' ) : __( 'No issues found.', 'validation-api-settings' ) );
	}

	/** @param bool $with_id Whether these are the upper ones. */
	public function print_column_headers( $with_id = true ): void {
		self::print_controls( fn() => parent::print_column_headers( $with_id ) );
	}

	/** @return array<string, array{string, bool}> */
	protected function get_sortable_columns(): array {
		$sortable = array();
		foreach ( array_diff( array_keys( $this->get_columns() ), array( 'fault' ) ) as $name ) {
			$sortable[ $name ] = array( $name, 'modified' === $name );
		}
		return $sortable;
	}

	/**
	 * @param array<string, string> $item   An issue.
	 * @param string                $column Its column.
	 */
	protected function column_default( $item, $column ): string {
		return Html::render( $this->cell( $item, $column ) );
	}

	/** @param 'top'|'bottom' $which Which of the two. */
	protected function display_tablenav( $which ): void {
		// As WordPress's own, but without the nonce for bulk actions, which would end up in every address.
		printf( '<div class="tablenav %s">', esc_attr( $which ) );
		if ( 'top' === $which ) {
			Html::show( Html::tag( 'div', array( 'class' => 'alignleft actions validation-report__filters' ), $this->controls() ) );
		}
		self::print_controls( fn() => $this->pagination( $which ) );
		echo '<br class="clear"></div>';
	}

	/** Prints WordPress's controls for the page and the order so that they lead to the list, and not to the top of the screen. */
	private static function print_controls( Closure $printer ): void {
		ob_start();
		$printer();
		$tags = new WP_HTML_Tag_Processor( (string) ob_get_clean() );
		while ( $tags->next_tag() ) {
			if ( 'A' === $tags->get_tag() ) {
				$tags->set_attribute( 'href', $tags->get_attribute( 'href' ) . '#issues' );
			} elseif ( 'paged' === $tags->get_attribute( 'name' ) ) {
				$tags->set_attribute( 'form', self::PAGER );
			}
		}
		echo $tags->get_updated_html(); // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress's own markup.
	}

	/** @return list<Html|null> */
	private function controls(): array {
		$select = function ( string $name, string $label, string $any ): Html {
			$options = $this->choices[ $name ] ?? Labels::levels();
			if ( 'level' !== $name ) {
				natcasesort( $options );
			}
			return Html::select( $name, $label, array( '' => $any ) + $options, $this->filters->get( $name ) );
		};
		return array(
			$select( 'level', __( 'Filter by level', 'validation-api-settings' ), __( 'All but dismissed', 'validation-api-settings' ) ),
			$select( 'check', __( 'Filter by check', 'validation-api-settings' ), __( 'All checks', 'validation-api-settings' ) ),
			$select( 'type', __( 'Filter by post type', 'validation-api-settings' ), __( 'All post types', 'validation-api-settings' ) ),
			$select( 'by', __( 'Filter by author', 'validation-api-settings' ), __( 'All authors', 'validation-api-settings' ) ),
			Html::tag( 'button', array( 'class' => 'button' ), __( 'Filter', 'validation-api-settings' ) ),
			$this->filters->is_narrowed() ? Html::link( $this->filters->link(), __( 'Clear filters', 'validation-api-settings' ) ) : null,
		);
	}

	/**
	 * @param array<string, string> $issue A row of Issues.
	 * @return mixed As Html takes it.
	 */
	private function cell( array $issue, string $column ) {
		switch ( $column ) {
			case 'title':
				$title = Html::link( (string) get_edit_post_link( (int) $issue['post_id'], 'raw' ), Html::own( Labels::title( $issue['title'] ) ) );
				return array(
					Html::tag( 'strong', array(), $title, 'publish' === $issue['post_status'] ? null : ' — ' . Labels::status( $issue['post_status'] ) ),
					Result::is_current( $issue ) ? null : Html::part( 'span', 'aside', __( 'Waiting to be checked again', 'validation-api-settings' ) ),
				);
			case 'check':
				$message = '' === $issue['message'] ? $issue['check'] : $issue['message'];
				return array( Html::link( $issue['link'], Html::own( $message ) ), $message === $issue['check'] ? null : Html::part( 'span', 'aside', Html::own( $issue['check'] ) ) );
			case 'fault':
				return Html::own( $issue['excerpt'] );
			case 'level':
				return Html::part( 'span', "level is-$issue[level]", Labels::levels()[ $issue['level'] ] );
			case 'type':
				return Labels::type( $issue['post_type'] );
			case 'author':
				return Html::own( Labels::author( (int) $issue['post_author'] ) );
			default:
				/* translators: A short date format. See https://www.php.net/manual/datetime.format.php */
				return get_the_modified_date( __( 'Y/m/d', 'validation-api-settings' ), (int) $issue['post_id'] );
		}
	}
}
