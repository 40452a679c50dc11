#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.js';

// `kolben run` has a bundle of its own, which the build has compiled already.
const { main } =
  process.argv[2] === 'run'
    ? loadPrecompiled<typeof import('./run-program.js')>(new URL('run.cjs', import.meta.url)).exports
    : await import('./program.js');

await main(process.argv.slice(2));
