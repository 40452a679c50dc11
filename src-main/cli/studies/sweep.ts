import { join } from 'node:path';
import { sweepFigureTables, sweepRunTable } from '../../../src-shared/figures/sweep.js';
import { runSweep } from '../../study/sweep.js';
import { parseVariation } from '../../study/variations.js';
import { print } from '../terminal.js';
import { conclude, onTerminal, printTable, readSource, venueOf, type SeriesFlags } from './series.js';

export interface SweepFlags extends SeriesFlags {
  vary: string[];
  jobs?: number;
}

export async function sweep(
  file: string,
  { out, set, vary, ...flags }: SweepFlags,
  signal: AbortSignal,
): Promise<void> {
  const varied = vary.map(parseVariation);
  const source = await readSource(file, set);
  const result = await runSweep(source, out, varied, {
    ...flags,
    venue: await venueOf(flags),
    signal,
    ...onTerminal(),
  });
  if (result.status !== 'interrupted') {
    print(`Sweep of ${result.title}. Table: ${join(out, 'sweep.csv')}\n`);
    for (const table of [sweepRunTable(result), ...sweepFigureTables(result)]) printTable(table);
  }
  conclude(result);
}
