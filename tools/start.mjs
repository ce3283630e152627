import { demoPort, serveDemo } from './lib/demo.mjs';
import { claimPort } from './lib/server.mjs';
import { main } from './lib/shell.mjs';

main( async () => serveDemo( await claimPort( demoPort() ) ) );
