/** What only a writer with issues needs. It is built as a file of its own, and deferred.tsx loads it. */
export { showFirstError } from '../commands/go-to';
export { openLinkedIssue } from '../commands/open-link';
export { step } from '../commands/step';
export { Issues } from './issues';
export { ToolbarIssues } from './toolbar-issues';
export { BlockUnderlines, TitleUnderlines } from './underlines';
