/** What only a writer with issues needs. It is built as a file of its own, and deferred.tsx loads it. */
export { showFirstError } from '../commands/go-to';
export { step } from '../commands/step';
export { Followers } from './followers';
export { Issues } from './issues';
export { ToolbarIssues } from './toolbar-issues';
export { BlockUnderlines } from './underlines';
