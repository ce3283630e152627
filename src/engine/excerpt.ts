import { isHtmlAttribute, peek } from './blocks';
import { getText } from './rules/text';
import type { Block, Definitions } from '../types';

const FILE_NAME = /^(?!data:|blob:)[^?#]*?([^/?#]+)(?:$|[?#])/;

// A few words that tell the block from its neighbours.
export function excerptOf( block: Block, definitions: Definitions ): string {
	const own = definitions( block.name );
	const names = [
		...Object.keys( own ).filter( ( name ) =>
			isHtmlAttribute( own[ name ] )
		),
		'label',
		'alt',
		'mediaAlt',
	];
	let words = '';
	names.some(
		( name ) =>
			( words = getText(
				peek( block, name ),
				isHtmlAttribute( own[ name ] )
			) )
	);
	const url =
		peek( block, 'url' ) ??
		peek( block, 'src' ) ??
		peek( block, 'mediaUrl' );
	words ||=
		( typeof url === 'string' && url.match( FILE_NAME )?.[ 1 ] ) || '';
	words ||= block.innerBlocks.length
		? excerptOf( block.innerBlocks[ 0 ], definitions )
		: '';
	return words.slice( 0, 80 );
}
