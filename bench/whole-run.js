import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';

function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), 'kolben-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function output(command, words) {
  const { status, stdout, stderr } = spawnSync(command, words.map(String), { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

/** Times `kolben run` as a user meets it, from the start of the process to its end, and reads its peak memory. */
export function wholeRun({ path, set }, threads) {
  return inScratch((folder) => {
    const words = ['run', path, '--out', folder, '--threads', threads, ...set.flatMap((setting) => ['--set', setting])];
    const began = performance.now();
    const printed = output(process.execPath, ['--import', REPORT_PEAK, CLI, ...words]);
    const seconds = (performance.now() - began) / 1000;
    const { steps } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
    return { seconds, steps, bytes: 1024 * Number(/peak (\d+)/.exec(printed)[1]) };
  });
}

/** The script that writes and times a case's twin in OpenFOAM, if both are there. */
export function openFoamScript() {
  const script =
    process.env.KOLBEN_OPENFOAM ?? fileURLToPath(new URL('../../shared/peers/openfoam.py', import.meta.url));
  return existsSync(script) && !spawnSync('pimpleFoam', ['-help']).error ? script : undefined;
}

export const openFoamSeconds = (script, { peer }) =>
  inScratch((folder) => JSON.parse(output('python3', [script, ...peer, folder])).seconds);
