import { say } from '../lib/shell.mjs';

export const rounds = ( usual ) => Number( process.env.BENCH_ROUNDS || usual );

export function median( values ) {
	const sorted = values.toSorted( ( a, b ) => a - b );
	return (
		( sorted[ Math.floor( ( sorted.length - 1 ) / 2 ) ] +
			sorted[ Math.floor( sorted.length / 2 ) ] ) /
		2
	);
}

export function report( label, values, digits = 0, note = '' ) {
	const [ middle, low, high ] = [
		median( values ),
		Math.min( ...values ),
		Math.max( ...values ),
	].map( ( value ) => value.toFixed( digits ) );
	say(
		`${ label.padEnd( 52 ) } ${ middle } (${ low } to ${ high }) ${ note }`
	);
}

// Each round gives one ratio, so that a drift in the machine's speed cancels out.
export function reportRatio( label, ours, base, unit ) {
	const note = `${ median( ours ).toFixed( 1 ) } against ${ median( base ).toFixed( 1 ) } ${ unit }`;
	report(
		`${ label }, ×`,
		ours.map( ( value, index ) => value / base[ index ] ),
		3,
		note
	);
}
