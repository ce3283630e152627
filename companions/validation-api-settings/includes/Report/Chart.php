<?php
/**
 * Errors and warnings over time.
 *
 * @package ValidationAPISettings
 */

namespace ValidationAPISettings\Report;

defined( 'ABSPATH' ) || exit;

/**
 * The lines are an SVG that stretches, and the labels are HTML that doesn't. The same figures follow as a table.
 *
 * @internal
 */
final class Chart {

	/** @param array<string, array<string, int>> $days Totals by day, the oldest first. */
	public static function render( array $days ): Html {
		$title = __( 'Errors and warnings over time', 'validation-api-settings' );
		$names = array(
			'errors'   => __( 'Errors', 'validation-api-settings' ),
			'warnings' => __( 'Warnings', 'validation-api-settings' ),
		);
		$row   = fn( $day, $sums ) => array( self::date( $day ), number_format_i18n( $sums['errors'] ), number_format_i18n( $sums['warnings'] ), Labels::share( $sums['clean'], $sums['checked'] ) );
		$table = Html::table( $title, array( __( 'Day', 'validation-api-settings' ), ...array_values( $names ), __( 'Clean posts', 'validation-api-settings' ) ), array_reverse( array_map( $row, array_keys( $days ), $days ) ) );

		return Html::part(
			'section',
			'card',
			Html::tag( 'h2', array(), $title ),
			$days ? self::plot( $days, $names ) : null,
			count( $days ) < 2 ? Html::tag( 'p', array( 'class' => 'description' ), __( 'The chart gains a point each day, once a scan has finished.', 'validation-api-settings' ) ) : null,
			$days ? Html::tag( 'details', array(), Html::tag( 'summary', array(), __( 'Show as a table', 'validation-api-settings' ) ), $table ) : null
		);
	}

	/**
	 * @param non-empty-array<string, array<string, int>> $days  Totals by day.
	 * @param array<string, string>                       $names The labels of the lines.
	 */
	private static function plot( array $days, array $names ): Html {
		$dates = array_keys( $days );
		$first = (int) strtotime( $dates[0] );
		$span  = (int) strtotime( (string) end( $dates ) ) - $first;
		$most  = max( 1, ...array_column( $days, 'errors' ), ...array_column( $days, 'warnings' ) );
		// The top of the scale is a round number whose half is whole.
		$step = 2 * 10 ** max( 0, (int) floor( log10( $most / 3 ) ) );
		$top  = (int) ( ceil( $most / $step ) * $step );

		$paths = array( self::path( 'grid', 'M0 0H100M0 50H100M0 100H100' ) );
		foreach ( array( 'warnings', 'errors' ) as $line ) {
			$points  = array_map( fn( $day, $sums ) => sprintf( '%.2F %.2F', $span ? 100 * ( strtotime( $day ) - $first ) / $span : 100, 100 - 100 * $sums[ $line ] / $top ), $dates, $days );
			$paths[] = self::path( $line, 'M' . implode( 'L', $points ) );
			$paths[] = self::path( "$line is-point", 'M' . end( $points ) . 'h0' );
		}
		$svg  = array(
			'viewBox'             => '0 0 100 100',
			'preserveAspectRatio' => 'none',
		);
		$text = fn( string $label ) => Html::tag( 'span', array(), $label );
		return Html::tag(
			'div',
			array(
				'class'       => 'validation-report__chart',
				'aria-hidden' => 'true',
				'dir'         => 'ltr',
			),
			Html::part( 'div', 'legend', array_map( fn( $line, $name ) => Html::part( 'span', $line, $name ), array_keys( $names ), $names ) ),
			Html::part( 'div', 'scale', array_map( fn( $value ) => $text( number_format_i18n( $value ) ), array( $top, $top / 2, 0 ) ) ),
			Html::tag( 'svg', $svg, $paths ),
			Html::part( 'div', 'dates', $text( $span ? self::date( $dates[0] ) : '' ), $text( self::date( (string) end( $dates ) ) ) )
		);
	}

	private static function path( string $part, string $d ): Html {
		return Html::tag( 'path', array( 'class' => "validation-report__$part" ) + compact( 'd' ) );
	}

	private static function date( string $day ): string {
		return (string) mysql2date( get_option( 'date_format' ), "$day 12:00:00" );
	}
}
