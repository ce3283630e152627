import { Icon, VisuallyHidden } from '@wordpress/components';
import { Path, SVG } from '@wordpress/primitives';
import { toneName } from '../commands/labels';
import type { Tone } from '../types';

const shape = ( d: string ) => (
	<SVG viewBox="0 0 24 24">
		<Path fillRule="evenodd" d={ d } />
	</SVG>
);

const RING =
	'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16Zm0 1.5a6.5 6.5 0 1 1 0 13 6.5 6.5 0 0 1 0-13Z';

/** A disc with a cross, a triangle with a bar, a bulb, and rings with a bar, nothing, dots or a tick: they differ without their colours. */
export const ICONS: Record< Tone | 'todo' | 'unsure' | 'none', JSX.Element > = {
	error: shape(
		'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16ZM9.3 8.2 12 10.9l2.7-2.7 1.1 1.1-2.7 2.7 2.7 2.7-1.1 1.1-2.7-2.7-2.7 2.7-1.1-1.1 2.7-2.7-2.7-2.7Z'
	),
	warning: shape(
		'M11.1 4.5a1 1 0 0 1 1.8 0l7.8 13.5a1 1 0 0 1-.9 1.5H4.2a1 1 0 0 1-.9-1.5Zm.1 4.5v5h1.6V9Zm0 6.5v1.6h1.6v-1.6Z'
	),
	inherited: shape( `${ RING }M11.2 8v5h1.6V8Zm0 6.4v1.6h1.6v-1.6Z` ),
	info: shape(
		'M12 4a5.5 5.5 0 0 0-3 10.1V17h6v-2.9A5.5 5.5 0 0 0 12 4Zm0 1.5a4 4 0 0 1 1.5 7.7v2.3h-3v-2.3A4 4 0 0 1 12 5.5ZM10 18.5V20h4v-1.5Z'
	),
	todo: shape( RING ),
	unsure: shape(
		`${ RING }M8 11.2v1.6h1.6v-1.6Zm3.2 0v1.6h1.6v-1.6Zm3.2 0v1.6H16v-1.6Z`
	),
	none: shape( `${ RING }m3 3.4-4 4.7-2-2-1.1 1.1 3.2 3.1 5-5.9Z` ),
};

export function LevelIcon( { tone }: { tone: Tone } ) {
	return (
		<span className={ `validation-api-level is-${ tone }` }>
			<Icon icon={ ICONS[ tone ] } size={ 18 } />
			<VisuallyHidden as="span">{ toneName( tone ) }</VisuallyHidden>
		</span>
	);
}
