import { blockAt } from '../engine/blocks';
import { getIssues, getSession } from '../store';
import { goTo } from './go-to';
import { openSidebar } from './sidebar';

// Opens the issue that an address from wp_validation_get_issue_link() names. Returns whether that check has an issue yet.
export function openLinkedIssue( query: URLSearchParams ): boolean {
	const own = getIssues().filter(
		( { id } ) => id === query.get( 'validation-issue' )
	);
	if ( ! own.length ) {
		return false;
	}
	const document = getSession()?.results?.document;
	const named =
		document &&
		blockAt(
			document,
			query.get( 'validation-path' )?.split( '.' ).map( Number ) ?? []
		);
	openSidebar();
	goTo(
		own.find( ( { block } ) => block?.clientId === named?.clientId ) ??
			own[ 0 ],
		true
	);
	return true;
}
