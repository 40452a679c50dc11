import { setUp } from './set-up.js';
import { tool } from './tools.js';

setUp();
tool('vitest', 'vitest', ['run', ...process.argv.slice(2)]);
