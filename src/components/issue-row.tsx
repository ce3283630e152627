import { BlockIcon } from '@wordpress/block-editor';
import { Button, Icon } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { memo, useId } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { chevronDown, chevronUp, page } from '@wordpress/icons';
import isEqual from 'fast-deep-equal';
import { findOffer } from '../commands/inputs';
import { closeRow, openRow } from '../commands/mend';
import { fieldTitle, keyTitle } from '../commands/titles';
import { describeBlockType } from '../document/components';
import { getDefinitions } from '../document/definitions';
import { read } from '../document/stores';
import { excerptOf } from '../engine/excerpt';
import { rowKeyOf } from '../store/rows';
import { getView, remember, useView } from '../store/view';
import { ImagePreview } from './field-image';
import { IssueActions } from './issue-actions';
import { usePlace } from './list-frame';
import { Paged } from './paged';
import { Row } from './row';
import { useRowSelect } from './use-row-select';
import type { Input, Issue } from '../types';
import type { ReactNode } from 'react';

function TaxonomyTitle( { slug }: { slug: string } ) {
	return (
		useSelect(
			( select ) => read( 'core', select ).getTaxonomy( slug )?.name,
			[ slug ]
		) ?? keyTitle( slug )
	);
}

function titleOf( { block, metaKey, field }: Issue ): ReactNode {
	if ( block ) {
		return describeBlockType( block.name ).title;
	}
	if ( field?.startsWith( 'terms:' ) ) {
		return <TaxonomyTitle slug={ field.slice( 'terms:'.length ) } />;
	}
	return metaKey
		? keyTitle( metaKey )
		: ( fieldTitle( field ) ?? __( 'Document', 'validation-api' ) );
}

// Reads the block itself, so that typing in a failing block changes no result.
function Excerpt( { issue: { block, text } }: { issue: Issue } ) {
	const current = useRowSelect(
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

interface HeadingProps {
	issue: Issue;
	image?: Input[ 'image' ];
	children: ReactNode;
}

function Heading( { issue, image, children }: HeadingProps ) {
	const icon = issue.block
		? describeBlockType( issue.block.name ).icon
		: page;
	return (
		<span className="validation-api-row__heading">
			{ image ? (
				<ImagePreview image={ image } />
			) : (
				<BlockIcon icon={ icon } />
			) }
			<span className="validation-api-row__title">
				{ titleOf( issue ) }
			</span>{ ' ' }
			<span className="validation-api-row__excerpt">{ children }</span>
		</span>
	);
}

const Message = ( { issue }: { issue: Issue } ) => (
	<span className="validation-api-row__message">
		<bdi>{ issue.message }</bdi>
	</span>
);

interface RowProps {
	issues: Issue[];
	/** Inside a folded row, which has said the message already. */
	isNested?: boolean;
}

const SingleRow = ( { issues: [ issue ], isNested }: RowProps ) => (
	<Row issue={ issue } isNested={ isNested }>
		{ ( input ) => (
			<>
				<Heading issue={ issue } image={ input?.image }>
					<Excerpt issue={ issue } />
				</Heading>{ ' ' }
				{ ! isNested && <Message issue={ issue } /> }
			</>
		) }
	</Row>
);

function FoldedRow( { issues }: RowProps ) {
	const id = useId();
	const place = usePlace();
	const [ first ] = issues;
	const name = rowKeyOf( first );
	const isOpen = useView( ( { folds } ) => !! folds[ name ] );

	// Opening it goes straight to the first field, which saves a click.
	function toggle() {
		if ( ! isOpen && findOffer( first ).input ) {
			return openRow( first, place );
		}
		if ( issues.some( ( { key } ) => key === getView().current?.key ) ) {
			closeRow();
		}
		remember( 'folds', name, ! isOpen );
	}

	return (
		<li className="validation-api-row">
			<Button
				id={ id }
				className="validation-api-row__main"
				data-validation-stop=""
				__next40pxDefaultSize
				aria-expanded={ isOpen }
				onClick={ toggle }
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
				<Message issue={ first } />
			</Button>
			<IssueActions issues={ issues } describedBy={ id } />
			{ isOpen && (
				<Paged
					name={ name }
					rows={ issues.map( ( issue ) => [ issue ] ) }
					render={ ( row ) => (
						<IssueRow
							key={ row[ 0 ].key }
							issues={ row }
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
