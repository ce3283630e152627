import { BlockIcon } from '@wordpress/block-editor';
import { Button, Icon } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { memo, useId, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { chevronDown, chevronUp, page } from '@wordpress/icons';
import isEqual from 'fast-deep-equal';
import { canGoTo, goTo } from '../commands/go-to';
import { keyTitle } from '../commands/labels';
import { describeBlockType, getDefinitions } from '../document/definitions';
import { read } from '../document/stores';
import { excerptOf } from '../engine/excerpt';
import { IssueActions } from './issue-actions';
import { Paged } from './paged';
import { IssueNote } from './ways-on';
import type { Issue } from '../types';
import type { ReactNode } from 'react';

function titleOf( { block, metaKey, field = '' }: Issue ): string {
	if ( block ) {
		return describeBlockType( block.name ).title;
	}
	const fields: Record< string, string > = {
		title: __( 'Title', 'validation-api' ),
		excerpt: __( 'Excerpt', 'validation-api' ),
		slug: __( 'Slug', 'validation-api' ),
		featured_media: __( 'Featured image', 'validation-api' ),
	};
	return metaKey
		? keyTitle( metaKey )
		: ( fields[ field.split( ':' )[ 0 ] ] ??
				__( 'Document', 'validation-api' ) );
}

// Reads the block itself, so that typing in a failing block changes no result.
function Excerpt( { issue: { block, text } }: { issue: Issue } ) {
	const current = useSelect(
		( select ) =>
			block &&
			read( 'core/block-editor', select ).getBlock( block.clientId ),
		[ block ]
	);
	return (
		<bdi>
			{ block?.excerpt ??
				text ??
				( current && excerptOf( current, getDefinitions() ) ) }
		</bdi>
	);
}

function Heading( { issue, children }: { issue: Issue; children: ReactNode } ) {
	const icon = issue.block
		? describeBlockType( issue.block.name ).icon
		: page;
	return (
		<span className="validation-api-row__heading">
			<BlockIcon icon={ icon } />
			<span className="validation-api-row__title">
				{ titleOf( issue ) }
			</span>{ ' ' }
			<span className="validation-api-row__excerpt">{ children }</span>
		</span>
	);
}

interface RowProps {
	issues: Issue[];
	isDismissed?: boolean;
	/** Inside a folded row, which has said the message already. */
	isNested?: boolean;
}

function SingleRow( { issues, isDismissed, isNested }: RowProps ) {
	const id = useId();
	const [ issue ] = issues;
	const content = (
		<>
			<Heading issue={ issue }>
				<Excerpt issue={ issue } />
			</Heading>{ ' ' }
			{ ! isNested && (
				<span className="validation-api-row__message">
					<bdi>{ issue.message }</bdi>
				</span>
			) }{ ' ' }
			<IssueNote issue={ issue } />
		</>
	);
	const main = {
		id,
		className: 'validation-api-row__main',
		'data-validation-stop': '',
	};
	return (
		<li className="validation-api-row">
			{ canGoTo( issue ) ? (
				<Button
					{ ...main }
					__next40pxDefaultSize
					onClick={ () => goTo( issue ) }
				>
					{ content }
				</Button>
			) : (
				<div { ...main } tabIndex={ -1 }>
					{ content }
				</div>
			) }
			<IssueActions
				issues={ issues }
				describedBy={ id }
				isDismissed={ isDismissed }
				hasHelp={ ! isNested }
			/>
		</li>
	);
}

function FoldedRow( { issues, isDismissed }: RowProps ) {
	const id = useId();
	const [ isOpen, setIsOpen ] = useState( false );
	const [ first ] = issues;
	return (
		<li className="validation-api-row">
			<Button
				id={ id }
				className="validation-api-row__main"
				data-validation-stop=""
				__next40pxDefaultSize
				aria-expanded={ isOpen }
				onClick={ () => setIsOpen( ! isOpen ) }
			>
				<Heading issue={ first }>
					{ sprintf(
						/* translators: %d: How many times one issue occurs. */
						_n(
							'%d place',
							'%d places',
							issues.length,
							'validation-api'
						),
						issues.length
					) }
					<Icon
						icon={ isOpen ? chevronUp : chevronDown }
						size={ 20 }
					/>
				</Heading>{ ' ' }
				<span className="validation-api-row__message">
					<bdi>{ first.message }</bdi>
				</span>
			</Button>
			<IssueActions
				issues={ issues }
				describedBy={ id }
				isDismissed={ isDismissed }
			/>
			{ isOpen && (
				<Paged
					entries={ issues }
					render={ ( issue ) => (
						<IssueRow
							key={ issue.key }
							issues={ [ issue ] }
							isDismissed={ isDismissed }
							isNested
						/>
					) }
				/>
			) }
		</li>
	);
}

export const IssueRow = memo(
	( props: RowProps ) =>
		props.issues.length > 1 ? (
			<FoldedRow { ...props } />
		) : (
			<SingleRow { ...props } />
		),
	isEqual
);
