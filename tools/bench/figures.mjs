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

// Where the true median lies, with 95% confidence or more, whatever the distribution. It takes six values.
function interval( values ) {
	const sorted = values.toSorted( ( a, b ) => a - b );
	const count = sorted.length;
	let chance = 0.5 ** count;
	let rank = 0;
	for ( let tail = chance; tail <= 0.025; tail += chance ) {
		rank++;
		chance *= ( count - rank + 1 ) / rank;
	}
	return rank
		? `; median within ${ sorted[ rank - 1 ].toFixed( 3 ) } to ${ sorted[ count - rank ].toFixed( 3 ) }`
		: '';
}

// Each round gives one ratio, so that a drift in the machine's speed cancels out.
export function reportRatio( label, ours, base, unit ) {
	const note = `${ median( ours ).toFixed( 1 ) } against ${ median( base ).toFixed( 1 ) } ${ unit }`;
	const ratios = ours.map( ( value, index ) => value / base[ index ] );
	report( `${ label }, ×`, ratios, 3, note + interval( ratios ) );
}
