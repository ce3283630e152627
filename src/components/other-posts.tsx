import { Button, Icon } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { __, _n, sprintf } from '@wordpress/i18n';
import { canOpenPost, openPost } from '../commands/open-post';
import { describeBlockType } from '../document/components';
import { getTitle } from '../document/edits';
import { nameOfPost } from '../document/stores';
import { groupBy } from '../engine/collections';
import { ICONS } from './level';
import type { OtherError } from '../types';

function describe( { blockName, message }: OtherError ) {
	return blockName
		? sprintf(
				/* translators: 1: A block type's title. 2: What is wrong with the block. */
				__( '%1$s: %2$s', 'validation-api' ),
				describeBlockType( blockName ).title,
				message
			)
		: message;
}

function OtherPost( { errors }: { errors: OtherError[] } ) {
	const [ { post } ] = errors;
	const title = getTitle( post );
	const canOpen = useSelect( canOpenPost, [] );
	return (
		<div className="validation-api-section is-error">
			<h3 className="validation-api-section__title">
				<Icon icon={ ICONS.error } />
				{ sprintf(
					/* translators: 1: A number of errors. 2: The title of a template, part, menu or pattern. */
					_n(
						'%1$d error in “%2$s”',
						'%1$d errors in “%2$s”',
						errors.length,
						'validation-api'
					),
					errors.length,
					title
				) }
			</h3>
			<p className="validation-api-section__note">
				{ __(
					'Your changes to it can’t be saved until it passes.',
					'validation-api'
				) }
			</p>
			<ul className="validation-api-section__messages">
				{ [ ...new Set( errors.map( describe ) ) ].map( ( text ) => (
					<li key={ text }>
						<bdi>{ text }</bdi>
					</li>
				) ) }
			</ul>
			<div className="validation-api-row__actions">
				{ canOpen && (
					<Button
						className="validation-api-open-post"
						variant="secondary"
						size="small"
						onClick={ () => openPost( post ) }
					>
						{ sprintf(
							/* translators: %s: The title of a template, part, menu or pattern. */
							__( 'Edit “%s”', 'validation-api' ),
							title
						) }
					</Button>
				) }
			</div>
		</div>
	);
}

// The errors in what is saved along with the open post. Each has its field once that part is opened.
export const OtherPosts = ( { errors }: { errors: OtherError[] } ) =>
	Array.from(
		groupBy( errors, ( { post } ) => nameOfPost( post ) ),
		( [ name, own ] ) => <OtherPost key={ name } errors={ own } />
	);
