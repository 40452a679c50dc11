import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../solver/errors.js';
import { refuseNewerFormat, RESULT_FORMAT, SUMMARY_FILE, type Summary } from './format.js';
import { isLocked } from './lock.js';

/** The summary of the run in a folder. A run whose process died reads as `interrupted`. */
export async function readSummary(folder: string): Promise<Summary> {
  const file = join(folder, SUMMARY_FILE);
  // Asked before and after, since a run may start or end in between.
  const wasLocked = await Promise.resolve(folder)
    .then(isLocked)
    .catch(() => false);
  const summary = (await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined)) as Summary | undefined;
  if (summary?.product !== 'kolben' || !Number.isInteger(summary.format)) {
    const problem = `There is no readable ${SUMMARY_FILE} of a Kolben run in this folder.`;
    throw new InputError(problem, 'Name the output folder of a run.', { file: folder });
  }
  refuseNewerFormat('result', summary.format, RESULT_FORMAT, { file });
  const isDead = summary.status === 'running' && !wasLocked && !isLocked(folder);
  return isDead ? { ...summary, status: 'interrupted' } : summary;
}
