import { select } from '@wordpress/data';
import { applyDrafts, dropDraft, setDraft } from '../../../src/commands/drafts';
import { findOffer } from '../../../src/commands/inputs';
import { getIssues } from '../../../src/store';
import {
	attributes,
	getRegistry,
	notices,
	open,
	text,
	type,
} from '../support/editor';
import { FILLED } from '../support/settings';

const isDirty = () => select( 'core/editor' ).isEditedPostDirty();

function typeInRow( index, typed ) {
	const issue = getIssues()[ index ];
	const { input } = findOffer( issue );
	setDraft( issue, input, typed );
	return input.id;
}

const openEmpty = ( filled = FILLED ) =>
	open( { block: { filled } }, { content: [ text( '' ), text( '' ) ] } );

test( 'typed text counts as a change until it is dropped', async () => {
	await openEmpty();
	const id = typeInRow( 0, 'One' );
	expect( isDirty() ).toBe( true );
	dropDraft( id );
	expect( isDirty() ).toBe( false );
} );

test( 'the texts of all rows are applied, but none over a later edit', async () => {
	const [ first ] = await openEmpty();
	typeInRow( 0, 'One' );
	typeInRow( 1, 'Two' );
	type( first, 'Later' );
	expect( applyDrafts( getRegistry() ) ).toBe( true );
	expect( attributes() ).toEqual( [
		{ content: 'Later' },
		{ content: 'Two' },
	] );
	expect( notices().join() ).toContain( '“One” was not applied.' );
} );

test( 'a text that is no value is not applied, and the writer is told', async () => {
	await openEmpty( { ...FILLED, rule: { required: true, minimum: 1 } } );
	typeInRow( 0, 'Many' );
	expect( applyDrafts( getRegistry() ) ).toBe( false );
	expect( notices() ).toEqual( [
		'“Many” was not applied. Enter a number.',
	] );
} );
