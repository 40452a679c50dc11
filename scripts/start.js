import { setUp } from './set-up.js';

setUp();
// npm runs scripts in the package's folder, but the user's paths are relative to where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli.js');
