/** The words for levels and counts, which commands speak and components show. */
import { __, _n, _x, sprintf } from '@wordpress/i18n';
import { ofTone, TONES } from '../store/summary';
import type { PublicIssue, Results, Tone } from '../types';

// Translates a text of core's, to find a control by it.
export const coreText = ( text: string, context = '' ) =>
	// eslint-disable-next-line @wordpress/i18n-no-variables, @wordpress/i18n-text-domain
	_x( text, context );

export const toneName = ( tone: Tone ) =>
	( {
		error: __( 'Error', 'validation-api' ),
		warning: __( 'Warning', 'validation-api' ),
		inherited: __( 'Error already in the live version', 'validation-api' ),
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
	};
	// eslint-disable-next-line @wordpress/valid-sprintf -- The formats are above.
	return sprintf( formats[ tone ], count );
}

export const describeCounts = ( issues: PublicIssue[] ) =>
	TONES.filter( ( tone ) => ofTone( issues, tone ).length )
		.map( ( tone ): string =>
			describeCount( tone, ofTone( issues, tone ).length )
		)
		.reduce(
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

// A meta key has no label, so its own words stand in.
export function keyTitle( metaKey: string ) {
	const words = metaKey.replace( /[_-]+/g, ' ' ).trim();
	return words.charAt( 0 ).toUpperCase() + words.slice( 1 );
}
