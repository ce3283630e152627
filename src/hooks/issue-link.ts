import { useEffect, useRef } from '@wordpress/element';
import { useList } from '../components/deferred';
import { useIssues } from '../store/use-issues';

// Follows a link to an issue once, as soon as that issue is found.
export function IssueLink( { query }: { query: URLSearchParams } ) {
	const issues = useIssues();
	const bundle = useList( issues.length > 0 );
	const isDoneRef = useRef( ! query.get( 'validation-issue' ) );
	useEffect( () => {
		isDoneRef.current ||= !! bundle?.openLinkedIssue( query );
	}, [ bundle, issues, query ] );
	return null;
}
