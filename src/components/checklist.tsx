import { Button, Icon, VisuallyHidden } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { useLayoutEffect, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import isEqual from 'fast-deep-equal';
import { createChecklist } from '../commands/checklist';
import { CHECKLIST, openRow } from '../commands/mend';
import { nameOf } from '../engine/checks';
import { store } from '../store';
import { Fold } from './fold';
import { ICONS } from './level';
import { usePlace } from './list-frame';
import { Row } from './row';
import type { Item } from '../commands/checklist';
import type { Issue } from '../types';

// Its numbers change with passes that leave the store as it is.
function useChecklist() {
	const session = useSelect(
		( select ) => select( store ).__internalGetSession(),
		[]
	);
	const [ items, setItems ] = useState< Item[] >( [] );
	useLayoutEffect( () => {
		const itemsOf = session && createChecklist( session );
		let last: Item[] | undefined;
		const update = () => {
			const next =
				( session?.results && itemsOf?.( session.results ) ) ?? [];
			if ( ! isEqual( next, last ) ) {
				setItems( ( last = next ) );
			}
		};
		update();
		session?.watchers.add( update );
		return () => void session?.watchers.delete( update );
	}, [ session ] );
	return items;
}

function Line( {
	item,
	state,
}: {
	item: Item;
	state: 'none' | 'todo' | 'unsure';
} ) {
	const names = {
		none: __( 'Done:', 'validation-api' ),
		todo: __( 'To do:', 'validation-api' ),
		unsure: __( 'Not checked yet:', 'validation-api' ),
	};
	return (
		<span className={ `validation-api-item is-${ state }` }>
			<Icon icon={ ICONS[ state ] } />
			<span>
				<VisuallyHidden as="span">{ names[ state ] }</VisuallyHidden>{ ' ' }
				<bdi>{ item.title }</bdi>{ ' ' }
				{ item.progress && (
					<span className="validation-api-item__progress">
						{ item.progress }
					</span>
				) }
			</span>
		</span>
	);
}

interface Props {
	/** Those that have a row in the list, to which their items lead. */
	listed: Issue[];
	/** Those that have their row here. */
	unlisted: Issue[];
}

export function Checklist( { listed, unlisted }: Props ) {
	const items = useChecklist();
	const place = usePlace();
	const others = listed.filter( ( { scope } ) => scope !== 'block' );
	const shown = items
		.map( ( item ) => {
			const isOwn = ( issue: Issue ) => nameOf( issue ) === item.name;
			const first = others.find( isOwn );
			const own = unlisted.filter( isOwn );
			return { item, first, own, hasIssue: !! first || own.length > 0 };
		} )
		.filter( ( { item, hasIssue } ) => item.applies || hasIssue );
	const done = shown.filter(
		( { item, hasIssue } ) => item.isAnswered && ! hasIssue
	);

	return (
		shown.length > 0 && (
			<Fold
				name={ CHECKLIST }
				initialOpen
				title={ sprintf(
					/* translators: 1: How many checks pass. 2: How many there are. */
					__( 'Checklist (%1$d of %2$d done)', 'validation-api' ),
					done.length,
					shown.length
				) }
			>
				<ul className="validation-api-list">
					{ shown.flatMap( ( { item, first, own } ) =>
						own.length ? (
							own.map( ( issue ) => (
								<Row key={ issue.key } issue={ issue }>
									{ () => (
										<>
											<Line item={ item } state="todo" />{ ' ' }
											<span className="validation-api-row__note">
												<bdi>{ issue.message }</bdi>
											</span>
										</>
									) }
								</Row>
							) )
						) : (
							<li
								key={ item.name }
								className="validation-api-row"
							>
								{ first ? (
									<Button
										className="validation-api-row__main"
										__next40pxDefaultSize
										onClick={ () =>
											openRow( first, place )
										}
									>
										<Line item={ item } state="todo" />
									</Button>
								) : (
									<div className="validation-api-row__main">
										<Line
											item={ item }
											state={
												item.isAnswered
													? 'none'
													: 'unsure'
											}
										/>
									</div>
								) }
							</li>
						)
					) }
				</ul>
			</Fold>
		)
	);
}
