import type { History } from '../../src-shared/api/data.js';
import { readHistory } from './output/read.js';

/** A run's history, with NaN for each empty value. */
export async function tableOfHistory(folder: string): Promise<History> {
  const { columns, rows } = await readHistory(folder);
  return { columns, rows: rows.map((row) => row.map((value) => value ?? NaN)) };
}
