import fc from 'fast-check';
import { decode } from '../../companions/validation-api-settings/src/form/encoding';
import {
	readStyleGuide,
	writeStyleGuide,
} from '../../companions/validation-api-settings/src/form/style-guide';

const PAIRS = [ [ 'utilize', 'use' ], [ 'in order to', 'to' ], [ 'synergy' ] ];

test.each( [
	'utilize,use\nin order to,to\nsynergy',
	'Avoid;Use instead\r\nutilize;use\r\n;\r\nin order to;to\r\nsynergy;\r\n',
	'"Word"\t"Replacement"\r"utilize"\t"use"\r"in order\nto"\t"to"\r"synergy"\t""',
	'sep=|\nutilize|use\nin order to|to\nsynergy|',
	'```csv\nutilize,use\nin order to,to\nsynergy\n```\n',
	'utilize -> use\nin order to -> to\nsynergy',
	'utilize, "use"\nin order to, to\nsynergy',
	'House style,,\n,,\nPreferred term,Instead of,Why\nuse,utilize,Shorter\nto,in order to,\n,synergy,Vague',
	',utilize,use\n,in order to,to\n,synergy,',
	'Unikaj,Zamiennik\nutilize,use\nin order to,to\nsynergy,',
] )( 'the same list is read from %j', ( text ) => {
	expect( readStyleGuide( text ) ).toMatchObject( {
		phrases: PAIRS,
		error: undefined,
	} );
} );

test.each( [
	[ 'Wordpress,WordPress\nutilize,use\nper,a', [ 'Wordpress', 'WordPress' ] ],
	[
		'firstly, then;first, then\n1,000;1000',
		[ 'firstly, then', 'first, then' ],
	],
	[ '007,"say ""seven"""', [ '007', 'say "seven"' ] ],
	[ 'Words to avoid\nsynergy', [ 'synergy' ] ],
] )( 'the first entry of %j is %j', ( text, first ) => {
	expect( readStyleGuide( text ).phrases[ 0 ] ).toEqual( first );
} );

test( 'a wrong guess can be overruled', () => {
	expect(
		readStyleGuide( 'wrong,right', { hasHeader: false } ).phrases
	).toEqual( [ [ 'wrong', 'right' ] ] );
	expect( readStyleGuide( 'a;b,c', { separator: ',' } ).phrases ).toEqual( [
		[ 'a;b', 'c' ],
	] );
} );

test.each( [
	[ 'a,b\n"c,d\ne,f', 'Row 2 has a quotation mark' ],
	[ 'a,b\n\n,d', 'Row 3 has the replacement "d"' ],
] )( '%j is refused, with its row', ( text, error ) => {
	expect( readStyleGuide( text ).error ).toContain( error );
} );

test( 'a stored list comes back as it was', () => {
	const cell = fc
		.array( fc.constantFrom( 'a', 'é', ',', ';', '"', ' ', '=', 'sep=' ), {
			minLength: 1,
		} )
		.map( ( parts ) => parts.join( '' ).replace( / +/g, ' ' ).trim() )
		.filter( Boolean );
	fc.assert(
		fc.property(
			fc.array( fc.array( cell, { minLength: 1, maxLength: 2 } ) ),
			( phrases ) => {
				expect(
					readStyleGuide( writeStyleGuide( phrases ), {
						separator: ',',
						hasHeader: false,
					} ).phrases
				).toEqual( phrases );
			}
		),
		{ seed: 1, numRuns: 1000 }
	);
} );

// The bytes were made by Python's codecs.
test.each( [
	[ 'utf-8-sig', 'café,咖啡', 'efbbbf636166c3a92ce59296e595a1' ],
	[ 'utf-16', 'café\tZoë', 'fffe630061006600e90009005a006f00eb00' ],
	[ 'utf-16-be', 'café\tZoë\n', '00630061006600e90009005a006f00eb000a' ],
	// Node 20 reads this encoding's quotation marks wrongly, so a browser test has those.
	[ 'cp1252', 'café;naïve Größe', '636166e93b6e61ef7665204772f6df65' ],
	[ 'mac_roman', 'café;naïve Größe', '6361668e3b6e619576652047729aa765' ],
	[ 'cp1250', 'wziąć;może właśnie', '777a69b9e63b6d6fbf652077b3619c6e6965' ],
	[
		'cp1251',
		'Осуществлять;делать',
		'cef1f3f9e5f1f2e2ebfff2fc3be4e5ebe0f2fc',
	],
	[
		'cp932',
		'下さい,ください\n出来る,できる',
		'89ba82b382a22c82ad82be82b382a20a8f6f978882e92c82c582ab82e9',
	],
] )( '%s is recognised', ( name, text, hex ) => {
	expect( decode( Buffer.from( hex, 'hex' ) ).text ).toBe( text );
} );

test( 'an encoding that reads as another can be chosen, or follows the language', () => {
	const czech = Buffer.from( 'e86573792cf865e8', 'hex' );
	expect( decode( czech, 'windows-1250' ).text ).toBe( 'česy,řeč' );
	expect( decode( czech, undefined, 'cs-CZ' ).text ).toBe( 'česy,řeč' );
} );

test( 'a workbook or an image is refused', () => {
	expect( () => decode( Buffer.from( 'PK\x03\x04' ) ) ).toThrow(
		'Save it as CSV, or copy'
	);
	expect( () =>
		decode( Buffer.from( '89504e470d0a1a0a0000000d49', 'hex' ) )
	).toThrow( 'not text' );
} );
