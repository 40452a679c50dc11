import { expect } from 'vitest';
import { readCheckpoint } from '../../src-main/files/output/checkpoint.js';
import { listFrames, readFrame } from '../../src-main/files/output/read.js';
import { contents, filesIn } from './helpers.js';

export async function expectWholeFiles(out) {
  for (const file of filesIn(out, /vtu$/)) await readFrame(out, { file });
  const listed = filesIn(out).includes('fields.pvd') ? await listFrames(out) : [];
  for (const { file } of listed) expect(filesIn(out)).toContain(file);
  for (const file of filesIn(out, /^checkpoint/)) expect(await readCheckpoint(`${out}/${file}`)).toBeDefined();
  for (const text of Object.values(contents(out, /csv$/))) expect(text.at(-1)).toBe('\n');
}
