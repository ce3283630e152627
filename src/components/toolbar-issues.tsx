import { BlockControls } from '@wordpress/block-editor';
import { Dropdown, ToolbarButton } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { useId } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { describeCounts } from '../commands/labels';
import { store } from '../store';
import { complete, toneOf } from '../store/summary';
import { IssueActions } from './issue-actions';
import { IssueNote } from './ways-on';
import { ICONS, LevelIcon } from './level';
import type { Issue } from '../types';

function Entry( { issue }: { issue: Issue } ) {
	const id = useId();
	return (
		<li className="validation-api-row">
			<div
				id={ id }
				className="validation-api-row__main"
				tabIndex={ -1 }
				data-validation-stop=""
			>
				<span className="validation-api-row__message">
					<LevelIcon tone={ toneOf( issue ) } />{ ' ' }
					<bdi>{ issue.message }</bdi>
				</span>
				{ issue.text && (
					<q className="validation-api-row__note">
						<bdi>{ issue.text }</bdi>
					</q>
				) }
				<IssueNote issue={ issue } />
			</div>
			<IssueActions issues={ [ issue ] } describedBy={ id } />
		</li>
	);
}

export function ToolbarIssues( { clientId }: { clientId: string } ) {
	const { tone, issues } = useSelect(
		( select ) => ( {
			tone: select( store ).__internalGetTone( clientId ),
			issues: select( store ).getBlockValidation( clientId ).issues,
		} ),
		[ clientId ]
	);
	if ( ! tone ) {
		return null;
	}
	const label = sprintf(
		/* translators: %s: "2 errors, 1 warning". */
		__( 'Block issues: %s', 'validation-api' ),
		describeCounts( issues )
	);
	return (
		<BlockControls group="other">
			<Dropdown
				contentClassName="validation-api-popover"
				popoverProps={ { placement: 'bottom-start' } }
				focusOnMount
				renderToggle={ ( { isOpen, onToggle } ) => (
					<ToolbarButton
						className={ `validation-api-toolbar-button is-${ tone }` }
						icon={ ICONS[ tone ] }
						label={ label }
						aria-expanded={ isOpen }
						onClick={ onToggle }
					/>
				) }
				renderContent={ () => (
					<div
						className="validation-api-issues"
						role="group"
						aria-label={ label }
						tabIndex={ -1 }
					>
						<ul className="validation-api-list">
							{ complete( issues ).map( ( issue ) => (
								<Entry key={ issue.key } issue={ issue } />
							) ) }
						</ul>
					</div>
				) }
			/>
		</BlockControls>
	);
}
