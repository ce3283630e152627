<?php
/**
 * The top of the report.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

use ValidationAPISettings\Scan\Claim;
use ValidationAPISettings\Scan\Wording;

defined( 'ABSPATH' ) || exit;

/**
 * The share of clean posts, the chart, and the counts that lead to lists of issues.
 *
 * @internal
 */
final class Overview {

	/** The rows of a group that show at first, and the most that it has. */
	private const FIRST = 6;
	private const MOST  = 200;

	/**
	 * For each filter, the labels of the values that have issues.
	 *
	 * @var array<string, array<string>>
	 */
	public array $choices = array();

	private Totals $totals;
	private Filters $filters;

	/** @var array<string, array<array<string, int>>> */
	private array $groups;

	public function __construct( Totals $totals, Filters $filters, Wording $wording ) {
		$this->totals  = $totals;
		$this->filters = $filters;
		$this->groups  = array(
			'check' => self::worst( $totals->by_check() ),
			'type'  => self::worst( $totals->by_type ),
			'by'    => self::worst( $totals->by_author ),
		);
		cache_users( array_map( 'intval', array_keys( $this->groups['by'] ) ) );

		$labels = array(
			'check' => fn( $id ) => $wording->title( (string) $id ),
			'type'  => fn( $type ) => Labels::type( (string) $type ),
			'by'    => fn( $id ) => Labels::author( (int) $id ),
		);
		foreach ( $labels as $name => $label ) {
			// A filter stays chosen when it has no issue left. The address must not be a way to look up users, though.
			$chosen = 'by' === $name && ! isset( $totals->by_author[ $filters->get( $name ) ?? '' ] ) ? null : $filters->get( $name );

			$this->choices[ $name ] = array();
			foreach ( array_merge( array_keys( $this->groups[ $name ] ), (array) $chosen ) as $value ) {
				$this->choices[ $name ][ $value ] = $label( $value );
			}
		}
	}

	public function render(): Html {
		return Html::tag(
			'div',
			array( 'data-renewed' => true ),
			Html::part( 'div', 'top', $this->headline(), Chart::render( $this->totals->by_day() ) ),
			$this->totals->shown['failing'] ? Html::part(
				'div',
				'groups',
				$this->group( 'check', __( 'By check', 'validation-api-settings' ), __( 'Check', 'validation-api-settings' ) ),
				Html::tag(
					'div',
					array(),
					$this->group( 'type', __( 'By post type', 'validation-api-settings' ), __( 'Post type', 'validation-api-settings' ) ),
					$this->group( 'by', __( 'By author', 'validation-api-settings' ), __( 'Author', 'validation-api-settings' ) )
				)
			) : null
		);
	}

	private function headline(): Html {
		$sums   = $this->totals->shown;
		$counts = array();
		foreach ( Claim::COUNTED as $level => $column ) {
			if ( $sums[ $column ] ) {
				$counts[] = Html::tag( 'li', array(), Html::link( $this->filters->link( compact( 'level' ) ), Labels::count( $level, $sums[ $column ] ) ) );
			}
		}
		/* translators: 1, 2: Numbers of posts. */
		$sentence = sprintf( _n( '%1$s of %2$s checked post has no issues.', '%1$s of %2$s checked posts have no issues.', $sums['checked'], 'validation-api-settings' ), number_format_i18n( $sums['clean'] ), number_format_i18n( $sums['checked'] ) );
		return Html::part(
			'section',
			'card',
			Html::tag( 'h2', array(), __( 'Clean posts', 'validation-api-settings' ) ),
			$sums['checked'] ? Html::part( 'p', 'share', Labels::share( $sums['clean'], $sums['checked'] ) ) : null,
			Html::tag( 'p', array(), $sums['checked'] ? $sentence : __( 'No post has been checked yet.', 'validation-api-settings' ) ),
			$counts ? Html::tag( 'ul', array(), $counts ) : null
		);
	}

	private function group( string $name, string $title, string $head ): Html {
		$rows = array();
		foreach ( $this->groups[ $name ] as $value => $sums ) {
			$rows[] = array( Html::link( $this->filters->link( array( $name => $value ) ), Html::own( $this->choices[ $name ][ $value ] ) ), number_format_i18n( $sums['errors'] ), number_format_i18n( $sums['warnings'] ), number_format_i18n( $sums['failing'] ) );
		}
		$heads = array( $head, __( 'Errors', 'validation-api-settings' ), __( 'Warnings', 'validation-api-settings' ), __( 'Posts', 'validation-api-settings' ) );
		$first = 'check' === $name ? 2 * self::FIRST : self::FIRST;
		$rest  = array_slice( $rows, $first );
		/* translators: %s: A number of rows. */
		$more = sprintf( _n( 'Show %s more', 'Show %s more', count( $rest ), 'validation-api-settings' ), number_format_i18n( count( $rest ) ) );
		return Html::part(
			'section',
			'card',
			Html::tag( 'h2', array(), $title ),
			Html::table( $title, $heads, array_slice( $rows, 0, $first ) ),
			/* translators: %s: The heading of a table, such as "By author". */
			$rest ? Html::tag( 'details', array(), Html::tag( 'summary', array(), $more ), Html::table( sprintf( __( '%s, continued', 'validation-api-settings' ), $title ), $heads, $rest ) ) : null
		);
	}

	/**
	 * @param array<array<string, int>> $groups Sums, by whatever they are grouped by.
	 * @return array<array<string, int>> Those with issues, the most errors first.
	 */
	private static function worst( array $groups ): array {
		$groups = array_filter( $groups, fn( $sums ) => $sums['failing'] > 0 );
		uasort( $groups, fn( $one, $other ) => array( $other['errors'], $other['warnings'] ) <=> array( $one['errors'], $one['warnings'] ) );
		return array_slice( $groups, 0, self::MOST, true );
	}
}
