/** What a row says and offers where its issue can't simply be mended in place. */
import { Button } from '@wordpress/components';
import { __, sprintf } from '@wordpress/i18n';
import { findLock } from '../commands/locks';
import { canOpenPost, openPost } from '../commands/open-post';
import { detach, unlock } from '../commands/unlock';
import { getSettings, hasMetaBoxes, read } from '../document/stores';
import { useRowSelect } from './use-row-select';
import type { Issue, PatternInstance } from '../types';

// It is undefined until the server has said.
const canEdit = ( { ref }: PatternInstance, from: unknown ) =>
	read( 'core', from ).canUser( 'update', {
		kind: 'postType',
		name: 'wp_block',
		id: ref,
	} );

const canDetach = ( { clientId }: PatternInstance, from: unknown ) =>
	!! read( 'core/block-editor', from ).getBlock( clientId ) &&
	read( 'core/block-editor', from ).canRemoveBlock( clientId );

function patternNote( pattern: PatternInstance, from: unknown ) {
	const { title, isOverridable } = pattern;
	const editors = getSettings( from )?.patternEditors;
	if ( canEdit( pattern, from ) !== false ) {
		return isOverridable
			? sprintf(
					/* translators: %s: A synced pattern's title. */
					__(
						'In the synced pattern “%s”. Change it here, or edit the pattern.',
						'validation-api'
					),
					title
				)
			: sprintf(
					/* translators: %s: A synced pattern's title. */
					__(
						'In the synced pattern “%s”. Edit the pattern to fix it.',
						'validation-api'
					),
					title
				);
	}
	return [
		sprintf(
			/* translators: %s: A synced pattern's title. */
			__(
				'In the synced pattern “%s”, which you can’t edit.',
				'validation-api'
			),
			title
		),
		editors
			? sprintf(
					/* translators: %s: A list of user roles, such as "Administrator and Editor". */
					__( 'These roles can: %s.', 'validation-api' ),
					editors
				)
			: __( 'Its author can.', 'validation-api' ),
		isOverridable &&
			__( 'You can change this part of it here.', 'validation-api' ),
		canDetach( pattern, from ) &&
			__(
				'Detach it to fix this post’s copy yourself.',
				'validation-api'
			),
	]
		.filter( Boolean )
		.join( ' ' );
}

function noteOf( issue: Issue, from: unknown ) {
	if ( issue.pattern ) {
		return patternNote( issue.pattern, from );
	}
	if ( issue.isFromLastSave ) {
		return hasMetaBoxes( from )
			? __(
					'As last saved. Change it in its meta box, and it is checked again when you save.',
					'validation-api'
				)
			: __(
					'This screen has no field for it. Open the post from its list, or ask an administrator where it is set.',
					'validation-api'
				);
	}
	const lock = findLock( issue, from );
	if ( lock === true ) {
		return __(
			'This setting is locked for all posts of this type. An administrator can have the lock lifted, or the check changed.',
			'validation-api'
		);
	}
	return (
		lock &&
		__(
			'This setting is locked. Unlock the block to change it.',
			'validation-api'
		)
	);
}

// `reason` says why the issue has no field.
export function IssueNote( {
	issue,
	reason,
}: {
	issue: Issue;
	reason?: string;
} ) {
	const note =
		useRowSelect( ( select ) => noteOf( issue, select ), [ issue ] ) ||
		reason;
	return note ? (
		<span className="validation-api-row__note">{ note }</span>
	) : null;
}

export function WaysOn( {
	issue,
	describedBy,
}: {
	issue: Issue;
	describedBy: string;
} ) {
	const { pattern } = issue;
	const { canOpen, isDetachable, lock } = useRowSelect(
		( select ) => ( {
			canOpen:
				pattern && canEdit( pattern, select ) && canOpenPost( select ),
			isDetachable:
				pattern &&
				canEdit( pattern, select ) === false &&
				canDetach( pattern, select ),
			lock: findLock( issue, select ),
		} ),
		[ issue, pattern ]
	);
	const button = {
		variant: 'secondary',
		size: 'small',
		'aria-describedby': describedBy,
	} as const;

	if ( pattern && canOpen ) {
		return (
			<Button
				{ ...button }
				className="validation-api-open-post"
				onClick={ () =>
					openPost( { type: 'wp_block', id: pattern.ref } )
				}
			>
				{ __( 'Edit pattern', 'validation-api' ) }
			</Button>
		);
	}
	if ( pattern && isDetachable ) {
		return (
			<Button { ...button } onClick={ () => detach( pattern.clientId ) }>
				{ __( 'Detach pattern', 'validation-api' ) }
			</Button>
		);
	}
	return typeof lock === 'string' ? (
		<Button { ...button } onClick={ () => unlock( lock, issue ) }>
			{ __( 'Unlock', 'validation-api' ) }
		</Button>
	) : null;
}
