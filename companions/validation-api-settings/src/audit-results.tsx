import { useMemo } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { levelLabels } from './api';
import { distinct, Table } from './table';
import type { AuditIssue, AuditPost } from './api';
import type { Field } from './table';

const levelOf = ( { broken, level }: AuditIssue ) =>
	broken
		? __( 'Could not run', 'validation-api-settings' )
		: levelLabels()[ level ];

// Groups issues, and keeps the first of each group with its size.
function tally( issues: AuditIssue[], keyOf: ( issue: AuditIssue ) => string ) {
	const groups = new Map<
		string,
		{ key: string; issue: AuditIssue; count: number }
	>();
	for ( const issue of issues ) {
		const key = `${ levelOf( issue ) } ${ keyOf( issue ) }`;
		const group = groups.get( key ) ?? { key, issue, count: 0 };
		groups.set( key, { ...group, count: group.count + 1 } );
	}
	return [ ...groups.values() ];
}

function Counts( { posts }: { posts: AuditPost[] } ) {
	const byCheck = ( issues: AuditIssue[] ) =>
		tally( issues, ( { id } ) => id );
	const inPosts = new Map(
		byCheck(
			posts.flatMap( ( post ) =>
				byCheck( post.issues ).map( ( { issue } ) => issue )
			)
		).map( ( { key, count } ) => [ key, count ] )
	);
	const counts = byCheck( posts.flatMap( ( post ) => post.issues ) ).sort(
		( a, b ) => b.count - a.count
	);
	return (
		<table
			className="widefat striped"
			aria-label={ __( 'Issues by check', 'validation-api-settings' ) }
		>
			<thead>
				<tr>
					<th scope="col">
						{ __( 'Check', 'validation-api-settings' ) }
					</th>
					<th scope="col">
						{ __( 'Level', 'validation-api-settings' ) }
					</th>
					<th scope="col">
						{ __( 'Issues', 'validation-api-settings' ) }
					</th>
					<th scope="col">
						{ __( 'Posts', 'validation-api-settings' ) }
					</th>
				</tr>
			</thead>
			<tbody>
				{ counts.map( ( { key, issue, count } ) => (
					<tr key={ key }>
						<th scope="row">{ issue.id }</th>
						<td>{ levelOf( issue ) }</td>
						<td>{ count }</td>
						<td>{ inPosts.get( key ) }</td>
					</tr>
				) ) }
			</tbody>
		</table>
	);
}

const Links = ( { item }: { item: AuditPost } ) => (
	<ul className="validation-api-settings__issues">
		{ tally( item.issues, ( { message } ) => message ).map(
			( { key, issue, count } ) => (
				<li key={ key }>
					<a href={ issue.link }>
						{ sprintf(
							/* translators: 1: "Error" or "Warning". 2: The issue's message. */
							__( '%1$s: %2$s', 'validation-api-settings' ),
							levelOf( issue ),
							issue.message
						) }
					</a>
					{ count > 1 && ` ×${ count }` }
				</li>
			)
		) }
	</ul>
);

export function AuditResults( { posts }: { posts: AuditPost[] } ) {
	const fields = useMemo(
		(): Array< Field< AuditPost > > => [
			{
				id: 'title',
				label: __( 'Post', 'validation-api-settings' ),
				enableGlobalSearch: true,
				getValue: ( { item } ) =>
					item.title || __( '(no title)', 'validation-api-settings' ),
			},
			{
				id: 'typeLabel',
				label: __( 'Type', 'validation-api-settings' ),
				elements: distinct( posts.map( ( post ) => post.typeLabel ) ),
				filterBy: { operators: [ 'isAny' ] },
			},
			{
				id: 'issues',
				label: __( 'Issues', 'validation-api-settings' ),
				elements: distinct(
					posts.flatMap( ( post ) =>
						post.issues.map( ( { id } ) => id )
					)
				),
				filterBy: { operators: [ 'isAny' ] },
				enableSorting: false,
				getValue: ( { item } ) => item.issues.map( ( { id } ) => id ),
				render: Links,
			},
		],
		[ posts ]
	);
	return (
		<>
			<h2>{ __( 'By check', 'validation-api-settings' ) }</h2>
			<Counts posts={ posts } />
			<h2>{ __( 'Posts', 'validation-api-settings' ) }</h2>
			<Table
				items={ posts }
				fields={ fields }
				shown={ [ 'typeLabel', 'issues' ] }
				getItemId={ ( post ) => String( post.id ) }
				searchLabel={ __( 'Search posts', 'validation-api-settings' ) }
			/>
		</>
	);
}
