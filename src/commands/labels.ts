/** The words for levels and counts, which commands speak and components show. */
import { __, _n, sprintf } from '@wordpress/i18n';
import { errorsOf } from '../store/summary';
import type { Level, PublicIssue } from '../types';

export const levelName = ( level: Level ) =>
	level === 'error'
		? __( 'Error', 'validation-api' )
		: __( 'Warning', 'validation-api' );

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

export function describeCounts( issues: PublicIssue[] ): string {
	const errors = errorsOf( issues ).length;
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
