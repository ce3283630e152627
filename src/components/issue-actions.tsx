import { Button, ExternalLink } from '@wordpress/components';
import { __, sprintf } from '@wordpress/i18n';
import { isDismissible } from '../commands/dismiss';
import { isEditable } from '../commands/edit';
import { useRepair } from './use-repair';
import { useRowSelect } from './use-row-select';
import { WaysOn } from './ways-on';
import type { Issue } from '../types';

interface Props {
	/** One issue, or the repeats of one. */
	issues: Issue[];
	/** The element that says which issue the buttons are for. */
	describedBy: string;
	hasHelp?: boolean;
}

export function IssueActions( { issues, describedBy, hasHelp = true }: Props ) {
	const repair = useRepair();
	const [ { helpUrl, fixLabel, isDismissed } ] = issues;
	const isFolded = issues.length > 1;
	const own = issues.filter( ( issue ) => ! issue.pattern );
	// A row with nothing to offer doesn't listen to the editor.
	const canEdit = useRowSelect(
		( select ) =>
			own.some( ( issue ) => issue.fixLabel || isDismissible( issue ) ) &&
			isEditable( own[ 0 ], select ),
		[ own ]
	);
	const fixable =
		canEdit && ! isDismissed
			? own.filter( ( issue ) => issue.fixLabel )
			: [];
	const button = { size: 'small', 'aria-describedby': describedBy } as const;

	let dismissLabel: string = isFolded
		? __( 'Dismiss all', 'validation-api' )
		: __( 'Dismiss', 'validation-api' );
	if ( isDismissed ) {
		dismissLabel = isFolded
			? __( 'Restore all', 'validation-api' )
			: __( 'Restore', 'validation-api' );
	}

	return (
		<div className="validation-api-row__actions">
			{ fixable.length > 0 && (
				<Button
					{ ...button }
					variant="secondary"
					onClick={ repair.fix( fixable ) }
				>
					{ isFolded
						? sprintf(
								/* translators: %d: A number of issues. */
								__( 'Fix all (%d)', 'validation-api' ),
								fixable.length
							)
						: fixLabel }
				</Button>
			) }
			{ ! isFolded && (
				<WaysOn issue={ issues[ 0 ] } describedBy={ describedBy } />
			) }
			{ canEdit && isDismissible( own[ 0 ] ) && (
				<Button
					{ ...button }
					variant="tertiary"
					onClick={ repair.dismiss( own, ! isDismissed ) }
				>
					{ dismissLabel }
				</Button>
			) }
			{ hasHelp && helpUrl && /^https?:\/\//i.test( helpUrl ) && (
				<ExternalLink href={ helpUrl } aria-describedby={ describedBy }>
					{ __( 'Learn more', 'validation-api' ) }
				</ExternalLink>
			) }
		</div>
	);
}
