import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';

/** An Electron that fails within this time never showed its window. */
const STARTING_MS = 10_000;

export interface Machine {
  platform: string;
  environment: NodeJS.ProcessEnv;
  /** The path of Electron's program. Throws if there is none. */
  findElectron(): string;
}

const THIS_MACHINE: Machine = {
  platform: process.platform,
  environment: process.env,
  // In plain Node the package gives the path of its program, after downloading it if this is its first use.
  findElectron: () => createRequire(import.meta.url)('electron'),
};

/** Runs the desktop application until it quits. If it cannot start, resolves with the reason. */
export async function launchElectron(words: string[], machine = THIS_MACHINE): Promise<string | undefined> {
  const env = { ...machine.environment, ELECTRON_RUN_AS_NODE: undefined } as NodeJS.ProcessEnv;
  if (machine.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'there is no display';
  let program: string;
  try {
    program = machine.findElectron();
  } catch {
    return 'it is not installed, or could not be downloaded';
  }
  const started = Date.now();
  try {
    const [code, signal] = await once(spawn(program, words, { env, stdio: 'inherit' }), 'exit');
    const hasFailed = code !== 0 && signal !== 'SIGINT' && signal !== 'SIGTERM';
    return hasFailed && Date.now() - started < STARTING_MS
      ? `it stopped at once with ${signal ?? `code ${code}`}`
      : undefined;
  } catch (error) {
    return `its program does not run (${(error as NodeJS.ErrnoException).code})`;
  }
}
