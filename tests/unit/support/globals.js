// Web APIs that jsdom lacks and Node has.
import { TextDecoder, TextEncoder } from 'node:util';
import { MessageChannel } from 'node:worker_threads';

Object.assign( globalThis, { MessageChannel, TextDecoder, TextEncoder } );
