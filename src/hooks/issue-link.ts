import { useEffect, useRef } from '@wordpress/element';
import { openLinkedIssue } from '../commands/open-link';
import { useIssues } from '../store/use-issues';

// Follows a link to an issue once, as soon as that issue is found.
export function IssueLink( { query }: { query: URLSearchParams } ) {
	const issues = useIssues();
	const isDoneRef = useRef( ! query.get( 'validation-issue' ) );
	useEffect( () => {
		isDoneRef.current ||= openLinkedIssue( query );
	}, [ issues, query ] );
	return null;
}
