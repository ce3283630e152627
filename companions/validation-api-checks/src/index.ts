import './decorative';
import './headings';
import './images';
import './links';
import { decide } from './pack';

type Rows = Array< { cells?: Array< { tag?: string } > } >;

decide(
	'table_header',
	( { attributes } ) =>
		( attributes.body as Rows )[ 0 ].cells?.[ 0 ]?.tag === 'th'
);
