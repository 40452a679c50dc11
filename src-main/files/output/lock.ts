import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../solver/errors.js';
import { removeFile, unlessHeld } from './held-files.js';

// Each run creates a lock file of its own and then looks for others, so two can never both find the folder free.
// The name says who holds it. Libraries go by a lock's age instead, which a long step or a quick restart defeats.
const LOCK_NAME = /^\.kolben-lock-(?<host>\w+)-(?<pid>\d+)-(?<birth>\w+)-\w+$/;
const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Another computer's processes cannot be seen, so its lock holds until it has been untouched this long. */
const REMOTE_LIFETIME_MS = 10 * 60_000;
const ATTEMPTS = 4;

export interface Lock {
  /** Shows other computers that the run is alive. */
  touch(): void;
  release(): void;
}

/** Takes the folder for this run, or refuses if a live run has it. */
export async function lockFolder(folder: string): Promise<Lock> {
  const name = `.kolben-lock-${HOST}-${process.pid}-${birthOf(process.pid)}-${randomBytes(4).toString('hex')}`;
  const path = join(folder, name);
  // A lock that cannot be deleted goes stale with its process.
  const release = (): void => void unlessHeld(() => removeFile(path));
  for (let attempt = 1; ; attempt++) {
    writeFileSync(path, '');
    const others = listLocks(folder).filter((other) => other !== name);
    const holder = others.find((other) => isLive(folder, other));
    if (!holder) {
      for (const stale of others) unlessHeld(() => removeFile(join(folder, stale)));
      return { release, touch: () => void unlessHeld(() => utimesSync(path, new Date(), new Date())) };
    }
    release();
    if (attempt === ATTEMPTS) throw busy(folder, holder);
    await sleep(60 * Math.random());
  }
}

export const isLocked = (folder: string): boolean => listLocks(folder).some((name) => isLive(folder, name));

/** Waits until no live run has the folder, and gives up sooner than usual on a silent one on another computer. */
export async function outwaitLocks(folder: string, lifetimeMs: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && existsSync(folder)) {
    const locks = listLocks(folder);
    if (!locks.some((name) => isLive(folder, name, lifetimeMs))) {
      return locks.forEach((stale) => removeFile(join(folder, stale)));
    }
    await sleep(500);
  }
}

const listLocks = (folder: string): string[] => readdirSync(folder).filter((name) => LOCK_NAME.test(name));

function busy(folder: string, holder: string): InputError {
  const { host, pid } = LOCK_NAME.exec(holder)!.groups!;
  return new InputError(
    `Another run (${host === HOST ? `process ${pid}` : 'on another computer'}) is writing to this folder.`,
    `Wait for it, stop it, or choose another folder. If there is no such run, delete ${holder} there.`,
    { file: folder },
  );
}

function isLive(folder: string, name: string, remoteLifetimeMs = REMOTE_LIFETIME_MS): boolean {
  const { host, pid, birth } = LOCK_NAME.exec(name)!.groups!;
  const age = Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? -Infinity);
  if (host !== HOST) return age < remoteLifetimeMs;
  const isFromThisBoot = birth !== UNKNOWN || age < 1000 * uptime();
  return isFromThisBoot && exists(Number(pid)) && birthOf(Number(pid)) === birth;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

const UNKNOWN = 'x';

/** When a process started, where the system tells: it sets a process apart from a later one with the same number. */
function birthOf(pid: number): string {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'dead' : fields[19];
  } catch {
    return UNKNOWN;
  }
}
