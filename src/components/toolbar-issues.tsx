import { BlockControls } from '@wordpress/block-editor';
import { Dropdown, ToolbarButton } from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { findOffer } from '../commands/inputs';
import { describeCounts } from '../commands/labels';
import { openRow } from '../commands/mend';
import { toneOf, worstTone } from '../store/summary';
import { ICONS, LevelIcon } from './level';
import { ListFrame, useHeld } from './list-frame';
import { Row } from './row';
import { useBlockIssues } from './use-block-issues';
import type { Issue } from '../types';

function List( { issues, label }: { issues: Issue[]; label: string } ) {
	const [ first ] = useState( issues.at( 0 ) );
	useEffect( () => {
		if ( first && findOffer( first ).input ) {
			openRow( first, 'toolbar' );
		}
	}, [ first ] );
	return (
		<ListFrame place="toolbar" label={ label }>
			<ul className="validation-api-list">
				{ issues.map( ( issue ) => (
					<Row key={ issue.key } issue={ issue }>
						{ () => (
							<>
								<span className="validation-api-row__message">
									<LevelIcon tone={ toneOf( issue ) } />{ ' ' }
									<bdi>{ issue.message }</bdi>
								</span>
								{ issue.text && (
									<q className="validation-api-row__note">
										<bdi>{ issue.text }</bdi>
									</q>
								) }
							</>
						) }
					</Row>
				) ) }
			</ul>
		</ListFrame>
	);
}

export function ToolbarIssues( { clientId }: { clientId: string } ) {
	const live = useBlockIssues( clientId );
	const held = useHeld( 'toolbar' )?.issues.filter(
		( issue ) => issue.clientId === clientId
	);
	const issues = held ?? live.issues;
	const tone = live.tone ?? worstTone( issues );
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
					<List issues={ issues } label={ label } />
				) }
			/>
		</BlockControls>
	);
}
