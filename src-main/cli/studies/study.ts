import { join } from 'node:path';
import { convergenceTable, errorRateTable, levelTable } from '../../../src-shared/figures/study-tables.js';
import { runStudy, type StudyOptions } from '../../study/study.js';
import { print, shellWord } from '../terminal.js';
import { conclude, onTerminal, printTable, readSource, venueOf, type SeriesFlags } from './series.js';

export interface StudyFlags
  extends SeriesFlags, Pick<StudyOptions, 'levels' | 'refine' | 'ratio' | 'coarsen' | 'accuracy'> {
  figure?: string[];
}

export async function study(
  file: string,
  { out, set, figure, ...flags }: StudyFlags,
  signal: AbortSignal,
): Promise<void> {
  const result = await runStudy(await readSource(file, set), out, {
    ...flags,
    figures: figure,
    venue: await venueOf(flags),
    signal,
    ...onTerminal(),
  });
  if (result.status !== 'interrupted') {
    print(`Study of ${result.title}. Table: ${join(out, 'study.csv')}\n`);
    for (const table of [levelTable, convergenceTable, errorRateTable]) printTable(table(result));
    const { sentences, run } = result.advice!;
    print(sentences.join('\n'));
    const lastOfEach = new Map([...(set ?? []), ...(run?.settings ?? [])].map((text) => [text.split('=')[0], text]));
    const words = [...lastOfEach.values()].map((setting) => `--set ${shellWord(setting)}`);
    if (run?.settings.length) print(`The advised run is this case with ${words.join(' ')}`);
  }
  conclude(result);
}
