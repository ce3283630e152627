/** The words for levels and counts, which commands speak and components show. */
import { __, _n, sprintf } from '@wordpress/i18n';
import { ofTone, TONES } from '../store/summary';
import type { Issue, Results, Tone } from '../types';

export const toneName = ( tone: Tone ) =>
	( {
		error: __( 'Error', 'validation-api' ),
		warning: __( 'Warning', 'validation-api' ),
		inherited: __( 'Error already in the live version', 'validation-api' ),
		info: __( 'Suggestion', 'validation-api' ),
	} )[ tone ];

export function describeCount( tone: Tone, count: number ) {
	const formats = {
		/* translators: %d: A number of errors. */
		error: _n( '%d error', '%d errors', count, 'validation-api' ),
		/* translators: %d: A number of warnings. */
		warning: _n( '%d warning', '%d warnings', count, 'validation-api' ),
		/* translators: %d: A number of errors. */
		inherited: _n(
			'%d error already in the live version',
			'%d errors already in the live version',
			count,
			'validation-api'
		),
		/* translators: %d: A number of suggestions. */
		info: _n( '%d suggestion', '%d suggestions', count, 'validation-api' ),
	};
	// eslint-disable-next-line @wordpress/valid-sprintf -- The formats are above.
	return sprintf( formats[ tone ], count );
}

// `otherErrors` are those in posts that are saved along with the open one.
export const describeCounts = ( issues: Issue[], otherErrors = 0 ) =>
	TONES.flatMap( ( tone ): string[] => {
		const count =
			ofTone( issues, tone ).length +
			( tone === 'error' ? otherErrors : 0 );
		return count ? [ describeCount( tone, count ) ] : [];
	} ).reduce(
		( before, next ) =>
			before
				? sprintf(
						/* translators: 1: "2 errors". 2: "1 warning". */
						__( '%1$s, %2$s', 'validation-api' ),
						before,
						next
					)
				: next,
		''
	);

// Why an empty list doesn't mean that there are no issues, if it doesn't.
export function describeDoubt( {
	isPending,
	waiting,
	broken,
}: Pick< Results, 'isPending' | 'waiting' | 'broken' > ) {
	return (
		( isPending && __( 'Checking…', 'validation-api' ) ) ||
		( waiting.length > 0 &&
			__( 'Some checks run when you publish.', 'validation-api' ) ) ||
		( broken.length > 0 &&
			__( 'Some checks could not run.', 'validation-api' ) ) ||
		undefined
	);
}
