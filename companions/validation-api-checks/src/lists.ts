/** The twin of find_typed_lists() in includes/Prose.php. */
import { createPicker, data, decide, rememberLast } from './pack';
import type { Finding, MarkupElement } from 'validation-api';

const MARKER = new RegExp( data.listMarker, 'u' );
const HAS_MARKER = new RegExp( data.listMarker, 'um' );

const pickMarked = createPicker( ( element: MarkupElement, index ) =>
	HAS_MARKER.test( element.text ) ? { element, index } : undefined
);

const following = ( number: string ) =>
	/\d/.test( number )
		? String( Number( number ) + 1 )
		: String.fromCharCode( number.charCodeAt( 0 ) + 1 );

const findLists = rememberLast( ( marked: ReturnType< typeof pickMarked > ) => {
	const findings: Finding[] = [];
	let expected: string | undefined;
	let first: Finding | undefined;
	marked.forEach( ( { element, index }, position ) => {
		if ( marked[ position - 1 ]?.index !== index - 1 ) {
			expected = undefined;
		}
		for ( const text of element.text.split( '\n' ) ) {
			const [ , bullet, number ] = text.match( MARKER ) ?? [];
			if ( ! expected || ( bullet ?? number ) !== expected ) {
				first = { element, text };
			} else if ( first ) {
				findings.push( first );
				first = undefined;
			}
			expected = number ? following( number ) : bullet;
		}
	} );
	return findings;
} );

decide( 'fake_list', ( { field } ) =>
	findLists( pickMarked( field( 'elements:p' ) ) )
);
