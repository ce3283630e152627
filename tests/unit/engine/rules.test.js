import { count } from '@wordpress/wordcount';
import { passes, readValue } from '../../../src/engine/rules/evaluate';
import { getText } from '../../../src/engine/rules/text';
import cases from '../../fixtures/rules.json';

test.each( cases )(
	'$name',
	( { rule, value, html = false, passes: expected } ) => {
		expect(
			passes( rule, readValue( value, html ), () =>
				count( value, 'words' )
			)
		).toBe( expected );
	}
);

test( 'rich text objects are read as HTML, whatever the attribute claims', () => {
	expect( getText( { toHTMLString: () => '<b>a</b> &amp; b' }, false ) ).toBe(
		'a & b'
	);
} );
