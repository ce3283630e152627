const yaml = require( 'js-yaml' );
const {
	test,
	expect,
	image,
	paragraph,
	check,
	ALT,
	TODO,
} = require( './support' );
const { wpCli, wpCliOnTerminal } = require( './support/wp-cli' );

const EXCERPT = check( 'editor', 'page', 'excerpt', {
	level: 'warning',
	field: 'excerpt',
	rule: { required: true },
} );
const audit = ( ...args ) => wpCli( 'validation', 'audit', ...args );
const postIds = ( ...args ) =>
	JSON.parse( audit( '--format=json', ...args ).stdout ).map(
		( issue ) => issue.post_id
	);

test( 'wp validation lists checks, and audits with filters, formats and exit codes @oldest', async ( {
	site,
	writer,
} ) => {
	site.use( { checks: [ ALT, TODO, EXCERPT ] } );
	expect(
		JSON.parse( wpCli( 'validation', 'checks', '--format=json' ).stdout )
	).toMatchObject( [
		{ id: 'acme/alt', target: 'core/image', level: 'error', server: true },
		{ id: 'acme/todo', server: false },
		{ id: 'acme/excerpt', scope: 'editor' },
	] );
	const clean = await writer.create( {
		status: 'publish',
		content: image( 'Green' ),
	} );
	expect( audit() ).toMatchObject( {
		status: 0,
		stdout: 'Success: No issues in 1 post.\n',
		stderr: 'Warning: Not run, as they exist only in JavaScript: acme/todo\n',
	} );

	const bad = await writer.create( {
		status: 'publish',
		title: '=1+1, "x"\u001b[2J',
		content: [ paragraph( 'A' ), image( '' ) ],
	} );
	const page = await writer.create( { status: 'publish', type: 'page' } );
	const draft = await writer.create( { content: image( '' ) } );
	const before = await writer.stored( bad );

	expect( audit( '--format=csv', '--level=error' ) ).toMatchObject( {
		status: 2,
		stdout: `post_id,post_type,title,id,level,block_type,path,message\n${ bad },post,"'=1+1, ""x"" [2J",acme/alt,error,core/image,1,"Describe this image."\n`,
	} );
	expect( audit().stdout ).toMatch(
		/^post_id[^\u001b]*Describe this image\.[^\u001b]*$/
	);
	expect( audit( '--format=count' ).stdout ).toBe( '2\n' );
	expect( audit( '--format=ids', '--post_status=any' ).stdout ).toBe(
		`${ bad } ${ page } ${ draft }\n`
	);
	expect( audit( '--format=csv', '--fields=level,post_id' ).stdout ).toBe(
		`level,post_id\nerror,${ bad }\nwarning,${ page }\n`
	);
	expect( audit( '--field=id' ).stdout ).toBe( 'acme/alt\nacme/excerpt\n' );
	for ( const id of [ bad, page, clean ] ) {
		const as = ( format ) =>
			audit( String( id ), `--format=${ format }` ).stdout;
		expect( yaml.load( as( 'yaml' ) ) ).toEqual(
			JSON.parse( as( 'json' ) )
		);
	}
	expect( postIds( '--post_status=draft' ) ).toEqual( [ draft ] );
	expect( postIds( String( draft ), String( clean ) ) ).toEqual( [ draft ] );
	expect( postIds( '--check=acme/excerpt' ) ).toEqual( [ page ] );
	expect(
		[ postIds( '--shard=1/2' ), postIds( '--shard=2/2' ) ].sort(
			( a, b ) => a[ 0 ] - b[ 0 ]
		)
	).toEqual( [ [ bad ], [ page ] ] );
	expect( [
		audit( '--post_type=page' ).status,
		audit( '--post_type=page', '--fail-on=warning' ).status,
	] ).toEqual( [ 0, 2 ] );
	expect( await writer.stored( bad ) ).toEqual( before );

	for ( const [ argument, cause ] of Object.entries( {
		'--shard=3/2': 'shard must be',
		'--post_type=nothing': 'Unknown post_type: nothing',
		999999: 'no post 999999',
		'--format=xml': 'format',
		'--fields=id,nothing': 'Invalid field: nothing',
	} ) ) {
		expect( audit( argument ) ).toMatchObject( {
			status: 1,
			stdout: '',
			stderr: expect.stringContaining( cause ),
		} );
	}
} );

test( 'one broken post does not end the run, and does not pass for clean', async ( {
	site,
	writer,
} ) => {
	site.use( {
		php: `wp_register_editor_validation_check( 'post', array( 'namespace' => 'acme', 'name' => 'fragile', 'level' => 'warning', 'error_msg' => 'Seen.',
			'validate_callback' => fn( $context ) => 'Crash' === $context->field( 'title' ) ? intdiv( 1, 0 ) : false ) );`,
	} );
	for ( const title of [ 'Crash', 'Next' ] ) {
		await writer.create( { status: 'publish', title } );
	}
	const { status, stdout } = audit( '--format=json' );
	expect( [
		status,
		JSON.parse( stdout ).map( ( { level } ) => level ),
	] ).toEqual( [ 1, [ 'broken', 'warning' ] ] );
	expect( site.takeLog() ).toContain(
		'acme/fragile could not run: Division by zero'
	);
} );

test( 'a CSV cell stays one cell, and no formula, in any spreadsheet', async ( {
	site,
	writer,
} ) => {
	for ( const title of [ 'a;=1+1', '＝1+1', 'Plain' ] ) {
		await writer.create( {
			status: 'publish',
			title,
			content: image( '' ),
		} );
	}
	site.use( { checks: [ ALT ] } );
	expect( audit( '--format=csv', '--fields=title' ).stdout ).toBe(
		`title\n"a;=1+1"\n'＝1+1\nPlain\n`
	);
} );

test( 'a terminal gets a progress bar', async ( { site, writer } ) => {
	test.skip(
		process.platform !== 'linux',
		'It needs the script command of util-linux.'
	);
	site.use( { checks: [ ALT ] } );
	await writer.create( { status: 'publish' } );
	expect( wpCliOnTerminal( 'validation', 'audit' ).stdout ).toMatch(
		/Auditing\s+100%/
	);
} );
