import { Icon, VisuallyHidden } from '@wordpress/components';
import { __, _n, sprintf } from '@wordpress/i18n';
import { Path, SVG } from '@wordpress/primitives';
import { countErrors } from '../store/issues';
import type { DetailedIssue, Level, Mode } from '../types';

const shape = ( d: string ) => (
	<SVG viewBox="0 0 24 24">
		<Path fillRule="evenodd" d={ d } />
	</SVG>
);

/** A disc with a cross, a triangle with a bar, a ring with a tick: they differ without their colours. */
export const ICONS: Record< Mode, JSX.Element > = {
	error: shape(
		'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16ZM9.3 8.2 12 10.9l2.7-2.7 1.1 1.1-2.7 2.7 2.7 2.7-1.1 1.1-2.7-2.7-2.7 2.7-1.1-1.1 2.7-2.7-2.7-2.7Z'
	),
	warning: shape(
		'M11.1 4.5a1 1 0 0 1 1.8 0l7.8 13.5a1 1 0 0 1-.9 1.5H4.2a1 1 0 0 1-.9-1.5Zm.1 4.5v5h1.6V9Zm0 6.5v1.6h1.6v-1.6Z'
	),
	none: shape(
		'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16Zm0 1.5a6.5 6.5 0 1 1 0 13 6.5 6.5 0 0 1 0-13Zm3 3.4-4 4.7-2-2-1.1 1.1 3.2 3.1 5-5.9Z'
	),
};

export const levelName = ( level: Level ) =>
	level === 'error'
		? __( 'Error', 'validation-api' )
		: __( 'Warning', 'validation-api' );

export function LevelIcon( { level }: { level: Level } ) {
	return (
		<span className={ `validation-api-level is-${ level }` }>
			<Icon icon={ ICONS[ level ] } size={ 18 } />
			<VisuallyHidden as="span">{ levelName( level ) }</VisuallyHidden>
		</span>
	);
}

export function describeCount( level: Level, count: number ) {
	return level === 'error'
		? sprintf(
				/* translators: %d: A number of errors. */
				_n( '%d error', '%d errors', count, 'validation-api' ),
				count
			)
		: sprintf(
				/* translators: %d: A number of warnings. */
				_n( '%d warning', '%d warnings', count, 'validation-api' ),
				count
			);
}

export function describeCounts( issues: DetailedIssue[] ): string {
	const errors = countErrors( issues );
	const warnings = issues.length - errors;
	if ( errors && warnings ) {
		return sprintf(
			/* translators: 1: "2 errors". 2: "1 warning". */
			__( '%1$s, %2$s', 'validation-api' ),
			describeCount( 'error', errors ),
			describeCount( 'warning', warnings )
		);
	}
	return issues.length
		? describeCount( errors ? 'error' : 'warning', issues.length )
		: __( 'No issues', 'validation-api' );
}
