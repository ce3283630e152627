import { Button, CheckboxControl, Notice } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { AuditResults } from './audit-results';
import { useAudit } from './use-audit';
import type { Audit } from './use-audit';

function summary( { state, scanned, total, posts, hidden }: Audit ) {
	const found = posts.length + hidden;
	return state === 'done'
		? sprintf(
				/* translators: 1, 2: Numbers of posts. */
				__(
					'Finished. Posts checked: %1$d. With issues: %2$d.',
					'validation-api-settings'
				),
				scanned,
				found
			)
		: sprintf(
				/* translators: 1, 2, 3: Numbers of posts. */
				__(
					'Stopped. Posts checked: %1$d of %2$d. With issues: %3$d.',
					'validation-api-settings'
				),
				scanned,
				total,
				found
			);
}

export function AuditTab() {
	const { audit, start, cancel } = useAudit();
	const [ drafts, setDrafts ] = useState( false );
	const isRunning = audit?.state === 'running';
	const ended = isRunning ? undefined : audit;

	return (
		<>
			<p>
				{ __(
					'Checks every published, scheduled and private post at its saved levels. No post is changed.',
					'validation-api-settings'
				) }
			</p>
			<div className="validation-api-settings__bar">
				<Button
					__next40pxDefaultSize
					variant={ isRunning ? 'secondary' : 'primary' }
					onClick={ () => ( isRunning ? cancel() : start( drafts ) ) }
				>
					{ isRunning
						? __( 'Cancel', 'validation-api-settings' )
						: __( 'Start audit', 'validation-api-settings' ) }
				</Button>
				<CheckboxControl
					__nextHasNoMarginBottom
					label={ __( 'Include drafts', 'validation-api-settings' ) }
					checked={ drafts }
					disabled={ isRunning }
					onChange={ setDrafts }
				/>
				{ isRunning && (
					<>
						<progress
							aria-label={ __(
								'Posts checked',
								'validation-api-settings'
							) }
							max={ audit.total || 1 }
							value={ audit.scanned }
						/>
						{ sprintf(
							/* translators: 1, 2: Numbers of posts. */
							__( '%1$d of %2$d', 'validation-api-settings' ),
							audit.scanned,
							audit.total
						) }
					</>
				) }
				<span role="status">{ ended && summary( ended ) }</span>
			</div>
			{ ended?.state === 'failed' && (
				<Notice status="error" isDismissible={ false }>
					{ ended.cause }
				</Notice>
			) }
			{ !! ended?.notRun.length && (
				<Notice status="info" isDismissible={ false }>
					{ sprintf(
						/* translators: %s: A list of check ids. */
						__(
							'Not run, as they exist only in the editor: %s',
							'validation-api-settings'
						),
						ended.notRun.join( ', ' )
					) }
				</Notice>
			) }
			{ !! ended?.hidden && (
				<p>
					{ __(
						'Posts that you may not edit are counted, but not listed.',
						'validation-api-settings'
					) }
				</p>
			) }
			{ !! ended?.posts.length && <AuditResults posts={ ended.posts } /> }
		</>
	);
}
