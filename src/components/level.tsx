import { Icon, VisuallyHidden } from '@wordpress/components';
import { Path, SVG } from '@wordpress/primitives';
import { levelName } from '../commands/labels';
import type { Level, Mode } from '../types';

const shape = ( d: string ) => (
	<SVG viewBox="0 0 24 24">
		<Path fillRule="evenodd" d={ d } />
	</SVG>
);

/** A disc with a cross, a triangle with a bar, a ring with a tick: they differ without their colours. */
export const ICONS: Record< Mode, JSX.Element > = {
	error: shape(
		'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16ZM9.3 8.2 12 10.9l2.7-2.7 1.1 1.1-2.7 2.7 2.7 2.7-1.1 1.1-2.7-2.7-2.7 2.7-1.1-1.1 2.7-2.7-2.7-2.7Z'
	),
	warning: shape(
		'M11.1 4.5a1 1 0 0 1 1.8 0l7.8 13.5a1 1 0 0 1-.9 1.5H4.2a1 1 0 0 1-.9-1.5Zm.1 4.5v5h1.6V9Zm0 6.5v1.6h1.6v-1.6Z'
	),
	none: shape(
		'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16Zm0 1.5a6.5 6.5 0 1 1 0 13 6.5 6.5 0 0 1 0-13Zm3 3.4-4 4.7-2-2-1.1 1.1 3.2 3.1 5-5.9Z'
	),
};

export function LevelIcon( { level }: { level: Level } ) {
	return (
		<span className={ `validation-api-level is-${ level }` }>
			<Icon icon={ ICONS[ level ] } size={ 18 } />
			<VisuallyHidden as="span">{ levelName( level ) }</VisuallyHidden>
		</span>
	);
}
