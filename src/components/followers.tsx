import { useEffect, useRef } from '@wordpress/element';
import { openLinkedIssue } from '../commands/open-link';
import { useIssues } from '../store/use-issues';
import { TitleUnderlines } from './underlines';
import { useApplyBeforeSaving } from './use-apply-before-saving';

// What follows the issues outside the lists. A link to an issue is followed once, as soon as that issue is found.
export function Followers( { query }: { query: URLSearchParams } ) {
	const issues = useIssues();
	const isDoneRef = useRef( ! query.get( 'validation-issue' ) );
	useEffect( () => {
		isDoneRef.current ||= openLinkedIssue( query );
	}, [ issues, query ] );
	useApplyBeforeSaving();
	return <TitleUnderlines />;
}
