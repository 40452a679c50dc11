import { InputError } from '../../../solver/errors.js';
import type { Entries, TopicName } from '../../../solver/lab/parameters.js';
import { cellText, type LabSheet, type LabTable } from '../../../src-shared/figures/lab-sheet.js';
import { labSheet } from '../../../src-shared/figures/lab.js';
import { ProgressDisplay } from '../progress.js';
import { print, remark } from '../terminal.js';

/** Seconds before the time left is worth telling. */
const PATIENCE = 2;

export async function runLab(topic: TopicName, entries: Entries, folder?: string): Promise<void> {
  const sheet = workOut(topic, entries);
  print(`${sheet.title}\n${sheet.setting}`);
  for (const table of sheet.tables) print(`\n${tableText(table)}`);
  for (const warning of sheet.warnings) remark(`warning: ${warning}`);
  if (folder === undefined) return;
  const names = (await import('./files.js')).writeSheet(sheet, topic, folder);
  remark(`Wrote ${names.length} files to ${folder}.`);
}

function workOut(topic: TopicName, entries: Entries): LabSheet {
  const display = new ProgressDisplay();
  const start = performance.now();
  try {
    return labSheet(topic, entries, (share) => {
      const seconds = (performance.now() - start) / 1000;
      display.update(share, () => '', seconds > PATIENCE ? (seconds * (1 - share)) / share : undefined);
    });
  } catch (error) {
    if (!(error instanceof InputError) || !error.place.key) throw error;
    throw new InputError(error.problem, error.remedy, { key: `--${error.place.key}` });
  }
}

function tableText({ title, heads, rows }: LabTable): string {
  const lines = [heads, ...rows.map((row) => row.map(cellText))];
  const widths = heads.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const aligned = lines.map((line) =>
    line.map((text, column) => (column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]))),
  );
  return [title, ...aligned.map((line) => `  ${line.join('  ')}`)].join('\n');
}
