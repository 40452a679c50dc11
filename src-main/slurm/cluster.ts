import type { Venue } from '../study/venue.js';
import { arrayLimitIn, slurm } from './commands.js';
import { sbatchWords } from './requests.js';
import { Watch } from './watch.js';

export interface ClusterOptions {
  /** Options for sbatch, as one text. */
  sbatch?: string;
  jobs?: number;
  threads?: number;
}

/** The Slurm cluster of this computer. Rejects with an InputError if there is none, before anything is written. */
export async function openCluster({ sbatch = '', jobs, threads }: ClusterOptions): Promise<Venue> {
  const words = sbatchWords(sbatch);
  await slurm('sbatch', ['--version']);
  const mostInArray = arrayLimitIn(await slurm('scontrol', ['show', 'config']));
  return {
    // The nodes may have more than this computer. Slurm refuses what they cannot hold.
    memory: Infinity,

    async solve(batch) {
      // A closed terminal leaves the jobs running. The lock goes, or it would keep out another login node for a while.
      const detach = (): void => {
        batch.folder.lock.release();
        process.kill(process.pid, 'SIGHUP');
      };
      process.once('SIGHUP', detach);
      const watch = new Watch(batch, { words, mostInArray, jobs, threads });
      try {
        await watch.run();
      } finally {
        process.off('SIGHUP', detach);
        if (watch.hasJobs) batch.onNotice?.('The jobs are still with Slurm. Give the command again to attach to them.');
      }
    },
  };
}
