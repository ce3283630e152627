import { Button, ComboboxControl } from '@wordpress/components';
import { useEffect, useMemo, useRef, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { closeSmall } from '@wordpress/icons';
import { causeOf } from '../api';
import { fetchTerms } from './api';
import type { ControlProps, Option } from './api';

type Key = string | number;

interface Props< V extends Key > extends ControlProps< V[] > {
	options: Array< Option< V > >;
	nameOf: ( value: V ) => string;
	onSearch: ( text: string ) => void;
	help?: string;
}

export const goneLabel = ( name: string ) =>
	sprintf(
		/* translators: %s: The slug or the id of a post type, a taxonomy, a term or a role. */
		__( '%s (not on this site)', 'validation-api-settings' ),
		name
	);

// A search that adds to a list of things, each of which can be removed.
function Picker< V extends Key >( {
	label,
	value,
	onChange,
	aria,
	options,
	nameOf,
	onSearch,
	help,
}: Props< V > ) {
	const root = useRef< HTMLDivElement >( null );
	const input = () => root.current?.querySelector( 'input' );
	// The component passes no attributes on to its field, and doesn't say which list the field controls.
	useEffect( () => {
		Object.entries( {
			'aria-invalid': !! aria[ 'aria-invalid' ],
			'aria-errormessage': aria[ 'aria-describedby' ] ?? '',
			'aria-controls': input()?.id.replace( '-input-', '-suggestions-' ),
		} ).forEach( ( [ name, text ] ) =>
			input()?.setAttribute( name, String( text ) )
		);
	} );
	const offered = options.filter(
		( option ) => ! value.includes( option.value )
	);
	// New objects would send the arrow keys back to the first option.
	const json = JSON.stringify(
		offered.map( ( option ) => ( {
			label: option.label,
			value: String( option.value ),
		} ) )
	);
	const listed = useMemo( (): Option[] => JSON.parse( json ), [ json ] );
	return (
		<div ref={ root } className="validation-api-settings__picker">
			<ComboboxControl
				__next40pxDefaultSize
				__nextHasNoMarginBottom
				hideLabelFromVision
				allowReset={ false }
				label={ label }
				help={ help }
				placeholder={ __( 'Search to add', 'validation-api-settings' ) }
				value={ null }
				options={ listed }
				onFilterValueChange={ onSearch }
				onChange={ ( chosen ) =>
					onChange( [
						...value,
						...offered
							.map( ( option ) => option.value )
							.filter( ( each ) => String( each ) === chosen ),
					] )
				}
			/>
			{ value.map( ( each ) => (
				<Button
					key={ each }
					size="compact"
					variant="secondary"
					icon={ closeSmall }
					iconPosition="right"
					aria-label={ sprintf(
						/* translators: %s: A term or a block. */
						__( 'Remove %s', 'validation-api-settings' ),
						nameOf( each )
					) }
					onClick={ () => {
						onChange( value.filter( ( other ) => other !== each ) );
						input()?.focus();
					} }
				>
					{ nameOf( each ) }
				</Button>
			) ) }
		</div>
	);
}

// A block that only JavaScript knows is typed by its name.
export function BlocksPicker( {
	options,
	...props
}: ControlProps< string[] > & { options: Option[] } ) {
	const [ typed, setTyped ] = useState( '' );
	const titleOf = ( name: string ) =>
		options.find( ( { value } ) => value === name )?.label;
	const named = options.map( ( { value, label } ) => ( {
		value,
		label: `${ label } (${ value })`,
	} ) );
	const isNew =
		/^[a-z0-9-]+\/[a-z0-9-]+$/.test( typed ) && ! titleOf( typed );
	return (
		<Picker
			{ ...props }
			options={
				isNew ? [ ...named, { value: typed, label: typed } ] : named
			}
			nameOf={ ( name ) => titleOf( name ) ?? name }
			onSearch={ setTyped }
		/>
	);
}

export function TermsPicker( {
	taxonomy,
	names,
	...props
}: ControlProps< Key[] > & {
	taxonomy: string;
	names: Map< string, string >;
} ) {
	const [ search, setSearch ] = useState( '' );
	const [ options, setOptions ] = useState< Array< Option< number > > >( [] );
	const [ failure, setFailure ] = useState< string >();

	useEffect( () => {
		const controller = new AbortController();
		const timer = window.setTimeout(
			() =>
				fetchTerms( taxonomy, search, controller.signal ).then(
					( terms ) => {
						terms.forEach( ( { value, label } ) =>
							names.set( String( value ), label )
						);
						setOptions( terms );
						setFailure( undefined );
					},
					( error ) =>
						controller.signal.aborted ||
						setFailure( causeOf( error ) )
				),
			search ? 200 : 0
		);
		return () => {
			window.clearTimeout( timer );
			controller.abort();
		};
	}, [ taxonomy, search, names ] );

	return (
		<Picker
			{ ...props }
			options={ options }
			help={ failure }
			nameOf={ ( term ) =>
				names.get( String( term ) ) ?? goneLabel( String( term ) )
			}
			onSearch={ setSearch }
		/>
	);
}
