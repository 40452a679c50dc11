import { writeReport } from '../../report/report.js';
import { print, remark } from '../terminal.js';

export async function report(folder: string, file: string): Promise<void> {
  await writeReport(folder, file, { onNotice: (notice) => remark(`warning: ${notice}`) });
  print(`Wrote ${file}`);
}
