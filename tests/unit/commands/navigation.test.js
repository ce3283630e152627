import { speak } from '@wordpress/a11y';
import { dispatch, select } from '@wordpress/data';
import { reveal } from '../../../src/commands/focus';
import { canGoTo } from '../../../src/commands/go-to';
import { openLinkedIssue } from '../../../src/commands/open-link';
import { step } from '../../../src/commands/step';
import { registerValidator } from '../../../src/store/validators';
import { LIST, open, openArea, text } from '../support/editor';
import { FILLED } from '../support/settings';

jest.mock( '@wordpress/a11y' );

const selected = () => select( 'core/block-editor' ).getSelectedBlockClientId();

function heard( direction ) {
	step( direction );
	return speak.mock.lastCall[ 0 ];
}

describe( 'stepping', () => {
	const openThree = () => {
		registerValidator( 'acme/whole', () => 'Use <b> less.' );
		return open(
			{
				block: { filled: FILLED },
				editor: { whole: { level: 'warning' } },
			},
			{ content: [ text( '' ), text( 'Fine' ), text( '' ) ] }
		);
	};

	test( 'goes down the blocks, then to the list for the rest, and round again', async () => {
		const [ first, , third ] = await openThree();
		expect( [ heard( 1 ), selected() ] ).toEqual( [
			'1 of 3. Error: filled',
			first,
		] );
		expect( [ heard( 1 ), selected() ] ).toEqual( [
			'2 of 3. Error: filled',
			third,
		] );
		expect( [ heard( 1 ), openArea() ] ).toEqual( [
			'3 of 3. Warning: Use ‹b> less.',
			LIST,
		] );
		expect( heard( 1 ) ).toMatch( /^1 of 3/ );
		expect( heard( -1 ) ).toMatch( /^3 of 3/ );
	} );

	test.each( [
		[ 1, '2 of 3' ],
		[ -1, '1 of 3' ],
	] )(
		'by %d from a block between two issues reaches %s',
		async ( direction, expected ) => {
			const [ , second ] = await openThree();
			dispatch( 'core/block-editor' ).selectBlock( second );
			expect( heard( direction ) ).toContain( expected );
		}
	);

	test( 'says when there is nowhere to go', async () => {
		await open( { block: { filled: FILLED } } );
		expect( heard( 1 ) ).toBe( 'No issues.' );
	} );
} );

test.each( [
	[ 'validation-issue=acme/filled&validation-path=1', true, 1 ],
	[ 'validation-issue=acme/filled&validation-path=7.2', true, 0 ],
	[ 'validation-issue=acme/other', false, undefined ],
] )(
	'the link %s is followed: %s, to block %s',
	async ( query, isFound, index ) => {
		const blocks = await open(
			{ block: { filled: FILLED } },
			{ content: [ text( '' ), text( '' ) ] }
		);
		expect( openLinkedIssue( new URLSearchParams( query ) ) ).toBe(
			isFound
		);
		expect( selected() ).toBe( blocks[ index ] ?? null );
	}
);

test.each( [
	[ { clientId: 'a' }, true ],
	[ { metaKey: 'note' }, true ],
	[ { field: 'terms:category' }, true ],
	[ { field: 'blocks:core/image' }, false ],
	[ {}, false ],
] )( 'an issue with %j has a control to go to: %s', ( issue, expected ) => {
	expect( canGoTo( issue ) ).toBe( expected );
} );

test( 'looking for a control shuts the panels that it opened in vain, and opens no more', async () => {
	const panels = [ 0, 1, 2 ].map( () => ( {
		isOpen: false,
		click() {
			this.isOpen = ! this.isOpen;
		},
	} ) );
	const find = () => panels[ 1 ].isOpen && 'control';
	expect( await reveal( find, () => panels ) ).toBe( 'control' );
	expect( panels.map( ( { isOpen } ) => isOpen ) ).toEqual( [
		false,
		true,
		false,
	] );
} );
