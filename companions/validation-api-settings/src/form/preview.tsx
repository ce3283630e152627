import { ExternalLink, Spinner } from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { causeOf } from '../api';
import { errorsOf, previewCheck } from './api';
import type { Draft, Errors, PreviewBatch, Values } from './api';

/** A request waits for a pause in typing of this many milliseconds. */
const DELAY = 500;
const EXAMPLES = 5;

interface State {
	/** The values that the rest is about. */
	of?: Values;
	errors: Errors;
	failure?: string;
	/** The last result, with the posts of all its batches. */
	last?: PreviewBatch;
}

// Tries the check on the last posts whenever it changes. That also finds its wrong values.
export function usePreview( { id, errors = {} }: Draft, check: Values ) {
	const [ state, setState ] = useState< State >( { errors } );

	useEffect( () => {
		const controller = new AbortController();
		const timer = window.setTimeout( async () => {
			try {
				let last: PreviewBatch | undefined;
				do {
					const batch = await previewCheck(
						{ id, check },
						last?.next ?? 0,
						controller.signal
					);
					last = {
						...batch,
						failed: [ ...( last?.failed ?? [] ), ...batch.failed ],
					};
				} while ( last.next );
				setState( { of: check, errors: {}, last } );
			} catch ( error ) {
				if ( ! controller.signal.aborted ) {
					setState( {
						of: check,
						errors: errorsOf( error ) ?? {},
						failure: errorsOf( error )
							? undefined
							: causeOf( error ),
					} );
				}
			}
		}, DELAY );
		return () => {
			window.clearTimeout( timer );
			controller.abort();
		};
	}, [ id, check ] );

	return {
		...state,
		isCurrent: state.of === check,
		// A save that was refused knows the wrong values before the next try does.
		refuse: ( found?: Errors ) =>
			found && setState( { of: check, errors: found } ),
	};
}

function summarize( { last, failure }: State ) {
	if ( ! last ) {
		return (
			failure ??
			__(
				'Fill in the form to see how many posts would fail.',
				'validation-api-settings'
			)
		);
	}
	return last.total
		? sprintf(
				/* translators: 1, 2: Numbers of posts. */
				_n(
					'%1$d of the last %2$d post would fail.',
					'%1$d of the last %2$d posts would fail.',
					last.total,
					'validation-api-settings'
				),
				last.failed.length,
				last.total
			)
		: __(
				'There are no published posts to try it on.',
				'validation-api-settings'
			);
}

export function Preview( {
	isCurrent,
	...state
}: State & { isCurrent: boolean } ) {
	const last = isCurrent ? state.last : undefined;
	const examples = last?.failed
		.flatMap( ( post ) => post ?? [] )
		.slice( -EXAMPLES )
		.reverse();
	return (
		<section className="validation-api-settings__card validation-api-settings__preview">
			<h3>{ __( 'What it would do', 'validation-api-settings' ) }</h3>
			<p role="status">
				{ isCurrent ? (
					<strong>{ summarize( state ) }</strong>
				) : (
					<Spinner />
				) }
			</p>
			{ !! last?.idle.length && (
				<p className="validation-api-settings__problem">
					{ sprintf(
						/* translators: %s: One or more post types. */
						__(
							'It does nothing for these, which lack what it checks: %s',
							'validation-api-settings'
						),
						last.idle.join( ', ' )
					) }
				</p>
			) }
			{ !! examples?.length && (
				<ul>
					{ examples.map( ( { title, link, message, text } ) => (
						<li key={ link }>
							<ExternalLink href={ link }>
								<bdi>
									{ title ||
										__(
											'(no title)',
											'validation-api-settings'
										) }
								</bdi>
							</ExternalLink>
							<p>
								{ text ? (
									<q>
										<bdi>{ text }</bdi>
									</q>
								) : (
									<bdi>{ message }</bdi>
								) }
							</p>
						</li>
					) ) }
				</ul>
			) }
		</section>
	);
}
