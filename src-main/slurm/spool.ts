// The folder through which the command and its jobs talk. An array's files all start with the name of its jobs.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { writeWhole } from '../files/output/whole-file.js';
import type { Outcome } from '../study/job.js';
import type { QueuedRun } from '../study/venue.js';

/** What the jobs of an array are to solve: each the run at its own index. */
export interface Order {
  /** The case file's text and absolute path. */
  text: string;
  path: string;
  runs: QueuedRun[];
}

/** One job of an array. */
export interface Ticket {
  name: string;
  index: number;
}

/** What a job has to tell, from its start on. */
export interface Report {
  fraction: number;
  outcome?: Outcome;
}

/** A job's exit codes. Any other means that Kolben did not start, or crashed. */
export const JOB_EXIT = { finished: 0, failed: 3, interrupted: 130, unseenFolder: 97 } as const;

/** The same for every job. Paths reach it as arguments, and the case only through the order. */
const SCRIPT = `#!/bin/sh
spool=$1 name=$2 node=$3 task=$4 series=$5 index=\${SLURM_ARRAY_TASK_ID:-0}
[ -r "$spool/$name.json" ] && [ -w "$spool" ] || exit ${JOB_EXIT.unseenFolder}
exec "$node" "$task" "$series" "$name" "$index" >>"$spool/$name-$index.log" 2>&1
`;

const ORDER_FILE = /^(kolben-[0-9a-f]+)\.json$/;
const LOG_TAIL = 400;

export class Spool {
  /** The folder of the study or sweep, and this one inside it. Both are absolute. */
  readonly series: string;
  readonly path: string;

  constructor(series: string) {
    this.series = resolve(series);
    this.path = join(this.series, '.kolben-slurm');
  }

  /** Stores an order before it is submitted, so that no job can be lost from sight. Gives its name and script. */
  place(order: Order): { name: string; script: string } {
    const name = `kolben-${randomBytes(6).toString('hex')}`;
    const script = join(this.path, `${name}.sh`);
    mkdirSync(this.path, { recursive: true });
    writeWhole(script, SCRIPT);
    writeWhole(join(this.path, `${name}.json`), JSON.stringify({ ...order, home: realpathSync(this.series) }));
    return { name, script };
  }

  order(name: string): (Order & { home: string }) | undefined {
    return this.readJson(`${name}.json`);
  }

  /** By name. Those that came with a copy of another folder are not among them. */
  orders(): Map<string, Order> {
    const names = unlessMissing(() => readdirSync(this.path))?.flatMap((file) => ORDER_FILE.exec(file)?.[1] ?? []);
    const found = (names ?? []).map((name) => [name, this.order(name)!] as const);
    return new Map(found.filter(([, order]) => order?.home === realpathSync(this.series)));
  }

  report({ name, index }: Ticket): Report | undefined {
    return this.readJson(`${name}-${index}.json`);
  }

  writeReport({ name, index }: Ticket, report: Report): void {
    writeWhole(join(this.path, `${name}-${index}.json`), JSON.stringify(report), { sync: 'outcome' in report });
  }

  /** Where a job's output is, and the line of it that best tells of a crash. */
  log({ name, index }: Ticket): { file: string; gist?: string } {
    const file = join(this.path, `${name}-${index}.log`);
    const lines = unlessMissing(() => readFileSync(file, 'utf8').trim().split('\n'));
    const gist = lines?.findLast((line) => /error:/i.test(line)) ?? lines?.at(-1);
    return { file, gist: gist?.trim().slice(-LOG_TAIL) };
  }

  /** Only while no job is active. What cannot be deleted does no harm. */
  async clear(): Promise<void> {
    await rm(this.path, { recursive: true, force: true }).catch(() => {});
  }

  private readJson<Content>(name: string): Content | undefined {
    return unlessMissing(() => JSON.parse(readFileSync(join(this.path, name), 'utf8')));
  }
}

/** Over a network, a file that another computer has just replaced may fail to read in several ways. */
function unlessMissing<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
