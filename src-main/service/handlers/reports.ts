import { confine } from '../access.js';
import { confineOutput } from '../series-folder.js';
import type { TaskHandlers } from '../tasks.js';

export const reportTasks: TaskHandlers<'result.report'> = {
  async 'result.report'({ folder, format }, { folders }) {
    await confineOutput(folders, folder);
    const { renderReport } = await import('../../report/report.js');
    const notices: string[] = [];
    const bytes = await renderReport(folder, format, {
      permit: (file) => confine(folders, file),
      onNotice: (notice) => notices.push(notice),
    });
    return { bytes, notices };
  },
};
