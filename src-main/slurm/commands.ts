// Slurm's commands. Each gets its words as they are, with no shell.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { InputError } from '../../solver/errors.js';

/** A run's job, as `squeue` lists it. */
export interface SlurmJob {
  /** As `scancel` takes it, such as 17_3. */
  id: string;
  name: string;
  /** Its place in its array. */
  index: number;
  state: string;
  /** Why it waits, or why it was ended. */
  reason: string;
  node: string;
  exitCode: number;
  /** The number of the signal that killed it, or 0. */
  signal: number;
}

const FIELDS = ['JobArrayID', 'Name', 'ArrayTaskID', 'State', 'exit_code', 'BatchHost', 'Reason'];
const END_STATES = 'COMPLETED FAILED CANCELLED TIMEOUT NODE_FAIL PREEMPTED BOOT_FAIL DEADLINE OUT_OF_MEMORY'.split(' ');
/** A user's defaults for these commands could hide jobs, or ask questions. */
const USER_DEFAULT = /^(SQUEUE|SCANCEL)_/;

export const isActive = ({ state }: SlurmJob): boolean => !END_STATES.includes(state);

/** Slurm answered with an error, in these words. */
export class SlurmError extends InputError {
  constructor(
    command: string,
    readonly words: string,
  ) {
    super(`Slurm's ${command} failed: ${words}.`, 'Try again when sinfo shows that the cluster is up.');
  }
}

/** Gives what the command prints. It has a process group of its own, so that Ctrl-C cannot cut it short. */
export async function slurm(command: 'sbatch' | 'squeue' | 'scancel' | 'scontrol', words: string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !USER_DEFAULT.test(name)));
  const child = spawn(command, words, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const [[code], output, complaints] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      error.code === 'ENOENT' ? `Slurm's ${command} is not on the PATH.` : `${command} cannot start: ${error.message}.`,
      "Give the command on a cluster's login node, with Slurm's module loaded if it has one, or leave out --slurm.",
      { file: '--slurm' },
    );
  });
  if (code === 0) return output;
  const lines = complaints.split('\n').map((line) => line.replace(/^\w+: (error: )?|[.\s]+$/g, ''));
  throw new SlurmError(command, lines.filter(Boolean).join('; ') || `exit code ${code}`);
}

/** The user's jobs of these names. Slurm forgets a job some minutes after its end. */
export async function listJobs(names: readonly string[]): Promise<SlurmJob[]> {
  if (names.length === 0) return [];
  const choice = ['--me', '--all', '--states=all', `--name=${[...new Set(names)]}`];
  const layout = ['--array', '--noheader', `--Format=${FIELDS.map((field) => `${field}:|`)}`];
  const lines = (await slurm('squeue', [...choice, ...layout])).split('\n').filter((line) => line.includes('|'));
  const jobs = lines.map((line) => {
    const [id, name, index, state, status, node, reason] = line.split('|').map((cell) => cell.trim());
    return { id, name, index: Number(index) || 0, state, reason, node, exitCode: +status >> 8, signal: +status & 127 };
  });
  // The cancelled rest of an array is listed with no index, as if it were a lone job.
  const arrays = new Set(jobs.filter(({ id }) => id.includes('_')).map(({ name }) => name));
  return jobs.filter(({ id, name }) => id.includes('_') || !arrays.has(name));
}

/** Slurm ends a running job with SIGTERM, on which its run saves a checkpoint. */
export async function cancelJobs(jobs: readonly SlurmJob[]): Promise<void> {
  // Those that wait go first, or they would start in the others' place.
  const ordered = jobs.toSorted((a, b) => Number(b.state === 'PENDING') - Number(a.state === 'PENDING'));
  if (jobs.length > 0) await slurm('scancel', ['--quiet', ...ordered.map(({ id }) => id)]);
}

/** The most jobs in one array, from what `scontrol show config` prints. It is 0 where arrays are switched off. */
export function arrayLimitIn(config: string): number {
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/];
  return Math.min(...limits.map((pattern) => Number(pattern.exec(config)?.[1] ?? Infinity)));
}
