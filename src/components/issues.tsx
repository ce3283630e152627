import { Icon, Spinner } from '@wordpress/components';
import { useLayoutEffect } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeDoubt } from '../commands/labels';
import { keyTitle } from '../commands/titles';
import { nameOf, nameOfCheck } from '../engine/checks';
import { endToDo } from '../session/to-do';
import { withoutToDo } from '../store/summary';
import { useOtherErrors, useStatus } from '../store/use-issues';
import { Checklist } from './checklist';
import { Fold } from './fold';
import { IssueList, Rows } from './issue-list';
import { ICONS } from './level';
import { ListFrame, useShown } from './list-frame';
import { OtherPosts } from './other-posts';
import type { Place } from '../store/view';

// Names the checks that have given no answer.
function Unanswered( {
	title,
	note,
	names,
}: {
	title: string;
	note: string;
	names: string[];
} ) {
	return (
		names.length > 0 && (
			<div className="validation-api-aside">
				<h3>{ title }</h3>
				<p>{ note }</p>
				<ul>
					{ [ ...new Set( names ) ].map( ( name ) => (
						<li key={ name }>
							<bdi>{ name }</bdi>
						</li>
					) ) }
				</ul>
			</div>
		)
	);
}

// All that the sidebar and the pre-publish panel hold.
export function Issues( { place }: { place: Place } ) {
	const { issues, toDo } = useShown( place );
	const listed = withoutToDo( issues, toDo );
	// A writer who is about to publish is told plainly what stops that.
	useLayoutEffect( () => {
		if ( place === 'publish' ) {
			endToDo();
		}
	}, [ place ] );
	const status = useStatus();
	const otherErrors = useOtherErrors();
	const { isPending, broken, dismissed } = status;
	const failing = new Set( issues.map( nameOf ) );
	const waiting = status.waiting
		.filter( ( check ) => ! failing.has( nameOfCheck( check ) ) )
		.map( ( check ) =>
			check.scope === 'meta'
				? keyTitle( check.metaKey )
				: ( check.config.title ?? check.config.id )
		);
	return (
		<ListFrame
			place={ place }
			label={ __( 'Validation issues', 'validation-api' ) }
		>
			{ ! issues.length &&
				! otherErrors.length &&
				! describeDoubt( status ) && (
					<p className="validation-api-empty">
						<Icon icon={ ICONS.none } />
						{ __( 'No issues', 'validation-api' ) }
					</p>
				) }
			<IssueList issues={ listed } />
			<OtherPosts errors={ otherErrors } />
			<Checklist
				listed={ listed }
				unlisted={
					listed === issues
						? []
						: issues.filter(
								( issue ) => ! listed.includes( issue )
							)
				}
			/>
			<Unanswered
				title={ __( 'Checked when you publish', 'validation-api' ) }
				note={ __(
					'These values are known only once they are saved.',
					'validation-api'
				) }
				names={ waiting }
			/>
			<Unanswered
				title={ __( 'Could not run', 'validation-api' ) }
				note={ __(
					'These checks do not stop you from publishing.',
					'validation-api'
				) }
				names={ broken }
			/>
			{ dismissed.length > 0 && (
				<Fold
					name="dismissed"
					title={ sprintf(
						/* translators: %d: A number of issues. */
						__( 'Dismissed (%d)', 'validation-api' ),
						dismissed.length
					) }
				>
					<Rows name="dismissed" issues={ dismissed } />
				</Fold>
			) }
			{ isPending && (
				<p className="validation-api-aside is-pending">
					<Spinner />
					{ __( 'Checking…', 'validation-api' ) }
				</p>
			) }
		</ListFrame>
	);
}
