#!/usr/bin/env node
import { EXIT, exitCodeFor, reportFailure } from './failure.js';
import { createProgram } from './program.js';

// A reader that has gone, as in `kolben run ... | head`, must not end a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.on('uncaughtException', (error) => {
  reportFailure(error);
  process.exit(EXIT.failed);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  reportFailure(error);
  process.exitCode = exitCodeFor(error);
}
