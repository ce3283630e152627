import { registerBlockType } from '@wordpress/blocks';
import { dispatch, select } from '@wordpress/data';
import { createElement } from '@wordpress/element';
import { createChecklist } from '../../../src/commands/checklist';
import { findOffer } from '../../../src/commands/inputs';
import { kindOf, parseText } from '../../../src/commands/inputs/kind';
import { mend } from '../../../src/commands/mend';
import { progressOf } from '../../../src/commands/progress';
import { getSession, store } from '../../../src/store';
import { registerValidator } from '../../../src/store/validators';
import {
	attributes,
	getRegistry,
	issuesNow,
	open,
	text,
} from '../support/editor';
import { FILLED, messagesOf } from '../support/settings';

registerBlockType( 'acme/card', {
	apiVersion: 3,
	title: 'Card',
	attributes: {
		body: { type: 'string', source: 'html', selector: 'p' },
		style: { type: 'object' },
	},
	save: ( { attributes: { body } } ) =>
		createElement( 'p', { dangerouslySetInnerHTML: { __html: body } } ),
} );

const openCard = ( body, check ) =>
	open(
		{
			validationRules: {
				'*': {
					own: {
						id: 'acme/own',
						level: 'error',
						error_msg: 'own',
						enabled: true,
						appliesTo: [ 'post' ],
						...check,
					},
				},
			},
		},
		{
			content: [
				`<!-- wp:acme/card {"style":{"gap":1}} --><p>${ body }</p><!-- /wp:acme/card -->`,
			],
		}
	);

async function apply( value ) {
	const [ issue ] = await issuesNow();
	return mend( issue, findOffer( issue ).input, getRegistry(), ( now ) =>
		now.toChanges( value )
	);
}

test.each( [
	[ 'string', {}, 'note', 'text' ],
	[ 'string', { format: 'email' }, 'note', 'line' ],
	[ 'string', { format: 'uri' }, 'note', 'address' ],
	[ 'string', {}, 'buttonUrl', 'address' ],
	[ 'string', {}, 'source_link', 'address' ],
	[ 'string', {}, 'curl', 'text' ],
	[ 'string', { minimum: 0 }, 'note', 'number' ],
	[ [ 'integer', 'null' ], {}, 'note', 'integer' ],
	[ 'boolean', { enum: [ true ] }, 'note', 'choice' ],
	[ 'boolean', {}, 'note', undefined ],
	[ 'array', { enum: [ 'a' ] }, 'note', undefined ],
] )(
	'a %j with %j, named %s, gets the control %s',
	( type, rule, name, kind ) => {
		expect( kindOf( type, rule, name ) ).toBe( kind );
	}
);

test.each( [
	[ 'text', ' a\nb ', { value: 'a\nb' } ],
	[ 'line', 'a \n b', { value: 'a b' } ],
	[ 'number', '0', { value: 0 } ],
	[ 'number', ' ', { fault: 'Enter a number.' } ],
	[ 'integer', '1.5', { fault: 'Enter a whole number.' } ],
	[ 'choice', 'false', { value: false } ],
	[ 'choice', '2', { value: 2 } ],
	[ 'choice', '', { fault: 'Choose one of the options.' } ],
] )( 'a %s reads %j as %j', ( kind, given, result ) => {
	expect(
		parseText( { kind, rule: { enum: [ false, 2 ] } }, given )
	).toEqual( result );
} );

test.each( [
	[ { minWords: 300 }, 'a', '212 of 300 words' ],
	[ { minWords: 1 }, null, '0 of 1 word' ],
	[ { minLength: 2, maxLength: 4 }, '👩‍👩‍👧', '1 of 2 characters' ],
	[ { minLength: 2, maxLength: 4 }, 'abc', '3 of at most 4 characters' ],
	[ { minWords: 1, maxLength: 2 }, 'abc', '3 of at most 2 characters' ],
	[ { minItems: 2 }, [ 7 ], '1 of 2' ],
	[ { maximum: 0 }, 0, '0 of at most 0' ],
	[ { minimum: 5 }, null, undefined ],
	[ { minimum: 5 }, 'many', undefined ],
	[ { required: true }, 'a', undefined ],
] )( 'under %j, %j is at %s', ( rule, value, progress ) => {
	expect( progressOf( rule, value, () => 212 )?.text ).toBe( progress );
} );

test( 'all that is still wrong with a value is told, but for suggestions', async () => {
	await open(
		{
			block: {
				filled: FILLED,
				short: {
					attribute: 'content',
					level: 'warning',
					rule: { maxLength: 2 },
				},
				tiny: {
					attribute: 'content',
					level: 'info',
					rule: { maxLength: 1 },
				},
				tone: { attribute: 'tone', rule: { required: true } },
			},
		},
		{ content: [ text( '' ), text( '' ) ] }
	);
	expect( messagesOf( await apply( 'Long' ) ) ).toEqual( [ 'short' ] );
	expect( attributes() ).toEqual( [ { content: 'Long' }, { content: '' } ] );
} );

test( 'a slow validator is waited for', async () => {
	registerValidator( 'acme/slow', async ( { attributes: { content } } ) => {
		await new Promise( ( resolve ) => setTimeout( resolve, 20 ) );
		return (
			content === 'Good' || {
				attribute: 'content',
				fix: { label: 'Words', input: true },
			}
		);
	} );
	await open( { block: { slow: {} } }, { content: [ text( '' ) ] } );
	await getSession().settle();
	expect( messagesOf( await apply( 'Bad' ) ) ).toEqual( [ 'slow' ] );
	expect( await apply( 'Good' ) ).toEqual( [] );
} );

test.each( [
	[ 'no rule', true ],
	[ 'a fix without a label', { fix: { input: true } } ],
	[
		'an attribute that the block lacks',
		{ fix: { label: 'A', input: { name: 'nothing' } } },
	],
	[ 'an input that is no object', { fix: { label: 'A', input: 7 } } ],
] )( 'there is no field for %s', async ( name, finding ) => {
	registerValidator( 'acme/odd', () =>
		finding === true ? false : finding
	);
	await open( { block: { odd: {} } }, { content: [ text( '' ) ] } );
	expect( findOffer( ( await issuesNow() )[ 0 ] ) ).toEqual( {} );
} );

test.each( [
	[
		'an attribute that an element lacks',
		{ selector: 'a', read: '@title', rule: { required: true } },
		'<b>A</b> <a href="/a" title="x">a</a> <a href="/b">b</a>',
		{
			body: '<b>A</b> <a href="/a" title="x">a</a> <a href="/b" title="&quot;&amp;">b</a>',
		},
	],
	[
		"an element's text",
		{ selector: 'a', read: 'name', rule: { required: true } },
		'A <a href="/a"></a>',
		{ body: 'A <a href="/a">"&amp;</a>' },
	],
	[
		'rich text',
		{ attribute: 'body', rule: { required: true } },
		'',
		{ body: '"&amp;' },
	],
	[
		'a dotted path',
		{ attribute: 'style.font.name', rule: { required: true } },
		'A',
		{ style: { gap: 1, font: { name: '"&' } } },
	],
] )(
	'a field writes %s, and leaves the rest',
	async ( name, check, body, after ) => {
		await openCard( body, check );
		expect( await apply( '"&' ) ).toEqual( [] );
		expect( attributes()[ 0 ] ).toMatchObject( after );
	}
);

test( 'formatted text is left to the canvas', async () => {
	await openCard( 'A <b>b</b>', {
		attribute: 'body',
		rule: { maxLength: 1 },
	} );
	expect( findOffer( ( await issuesNow() )[ 0 ] ) ).toEqual( {} );
} );

test( 'nothing is written to a block that has gone', async () => {
	const [ clientId ] = await open(
		{ block: { filled: FILLED } },
		{ content: [ text( '' ), text( 'A' ) ] }
	);
	const [ issue ] = await issuesNow();
	const { input } = findOffer( issue );
	dispatch( 'core/block-editor' ).removeBlock( clientId, false );
	expect(
		await mend( issue, input, getRegistry(), ( now ) =>
			now.toChanges( 'B' )
		)
	).toBeUndefined();
	expect( attributes() ).toEqual( [ { content: 'A' } ] );
} );

test( 'the checklist ticks no check that gave no answer, and knows which do not apply', async () => {
	registerValidator( 'acme/never', () => new Promise( () => {} ) );
	await open( {
		editor: {
			long: { title: 'Is long', field: 'title', rule: { minLength: 3 } },
			idle: {
				field: 'title',
				rule: { minLength: 99 },
				when: { title: { pattern: '^B' } },
			},
			never: {},
		},
	} );
	expect(
		createChecklist( getSession() )( getSession().results )
	).toMatchObject( [
		{
			title: 'Is long',
			applies: true,
			isAnswered: true,
			progress: '7 of 3 characters',
		},
		{ title: 'Title: Idle', applies: false },
		{ title: 'Never', isAnswered: false },
	] );
} );

test( 'on a new post a check is something to do until it has passed once', async () => {
	const toDo = () => select( store ).__internalGetToDo();
	const retitle = ( title ) => {
		dispatch( 'core/editor' ).editPost( { title } );
		return issuesNow();
	};
	const checks = {
		editor: { title: { field: 'title', rule: { required: true } } },
	};
	await open( checks, { title: '' } );
	expect( toDo() ).toEqual( [] );

	await open( checks, { status: 'auto-draft', title: '' } );
	expect( toDo() ).toHaveLength( 1 );
	await retitle( 'A' );
	expect( await retitle( '' ) ).toHaveLength( 1 );
	expect( toDo() ).toEqual( [] );
} );

test( 'a suggestion hides no graver issue about the same fault', async () => {
	const own = {
		id: 'acme/own',
		error_msg: 'own',
		warning_msg: 'own',
		enabled: true,
		appliesTo: [ 'post' ],
		read: 'name',
		fault: 'name',
		rule: { required: true },
	};
	await open(
		{
			validationRules: {
				'*': {
					link: {
						...own,
						id: 'acme/link',
						selector: 'a',
						level: 'warning',
					},
					image: {
						...own,
						id: 'acme/image',
						selector: 'img',
						level: 'info',
					},
					again: {
						...own,
						id: 'acme/again',
						selector: 'a',
						level: 'info',
					},
				},
			},
		},
		{
			content: [
				'<!-- wp:acme/card --><p><a href="/a"><img src="/a.png"></a></p><!-- /wp:acme/card -->',
			],
		}
	);
	expect( ( await issuesNow() ).map( ( { id } ) => id ) ).toEqual( [
		'acme/link',
		'acme/image',
	] );
} );
