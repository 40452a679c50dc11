import { join } from 'node:path';
import { cellNear, inspectCell, type InspectedCell } from '../../../solver/verify/inspection.js';
import { STATISTICS_FILE } from '../../files/output/format.js';
import { listFrames, readErrorStatistics, readFrame } from '../../files/output/read.js';
import { confine } from '../access.js';
import { confineOutput } from '../series-folder.js';
import type { TaskHandlers } from '../tasks.js';
import { frameOf } from './results.js';

export const inspectionTasks: TaskHandlers<'result.errors' | 'result.cellNear' | 'result.cell' | 'result.cellHistory'> =
  {
    'result.errors'({ folder }, { folders }) {
      confine(folders, join(folder, STATISTICS_FILE));
      return readErrorStatistics(folder);
    },

    'result.cellNear': async ({ folder, frame, place }, scope) => cellNear(await frameOf(folder, frame, scope), place),
    'result.cell': async ({ folder, frame, cell }, scope) => inspectCell(await frameOf(folder, frame, scope), cell),

    async 'result.cellHistory'({ folder, cell }, { folders }) {
      await confineOutput(folders, folder);
      const cells: InspectedCell[] = [];
      for (const entry of await listFrames(folder)) cells.push(inspectCell(await readFrame(folder, entry), cell));
      return cells;
    },
  };
