import { Button, Dashicon } from '@wordpress/components';
import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { CheckForm } from './check-form';
import type { ComponentProps } from 'react';
import type { Close, Draft, Schema } from './api';

type Icon = ComponentProps< typeof Dashicon >[ 'icon' ];

// The gallery, and then the form of the kind that was picked.
export function CheckEditor( {
	schema,
	draft,
	onClose,
}: {
	schema: Schema;
	draft?: Draft;
	onClose: Close;
} ) {
	const [ picked, setPicked ] = useState( draft );
	const heading = useRef< HTMLHeadingElement >( null );
	useEffect( () => heading.current?.focus(), [ picked ] );

	return (
		<div className="validation-api-settings__editor">
			<h2 ref={ heading } tabIndex={ -1 }>
				{ draft?.id
					? __( 'Edit check', 'validation-api-settings' )
					: __( 'Add check', 'validation-api-settings' ) }
			</h2>
			{ picked ? (
				<CheckForm
					schema={ schema }
					draft={ picked }
					onSaved={ onClose }
					onCancel={ () =>
						draft ? onClose() : setPicked( undefined )
					}
				/>
			) : (
				<>
					<ul className="validation-api-settings__gallery">
						{ Object.entries( schema.kinds ).map(
							( [ kind, { icon, label, description } ] ) => (
								<li key={ kind }>
									<button
										type="button"
										onClick={ () =>
											setPicked( { check: { kind } } )
										}
									>
										<Dashicon
											icon={ icon as Icon }
											aria-hidden
										/>
										<strong>{ label }</strong>{ ' ' }
										<span>{ description }</span>
									</button>
								</li>
							)
						) }
					</ul>
					<Button
						__next40pxDefaultSize
						variant="tertiary"
						onClick={ () => onClose() }
					>
						{ __( 'Cancel', 'validation-api-settings' ) }
					</Button>
				</>
			) }
		</div>
	);
}
