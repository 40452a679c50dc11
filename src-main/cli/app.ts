import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../solver/errors.js';
import { forkChild } from '../browser/child.js';
import { serve } from '../browser/server.js';
import { launchElectron } from '../electron/launch.js';
import { installationAt } from '../service/installation.js';
import { Service } from '../service/service.js';
import { defaultWorkspace } from '../service/workspace.js';
import { EXIT } from './failure.js';
import { interruptSignal } from './interrupt.js';
import { print, remark } from './terminal.js';

export interface AppFlags {
  browser?: boolean;
  open: boolean;
}

const installation = installationAt(fileURLToPath(new URL('.', import.meta.url)));

export async function app(file: string | undefined, { browser, open }: AppFlags): Promise<void> {
  if (file !== undefined && !existsSync(file)) {
    throw new InputError('There is no such file or folder.', 'Name a case, or the output folder of a run.', { file });
  }
  if (!browser) {
    const obstacle = await launchElectron([installation.electron, ...(file ? [resolve(file)] : [])]);
    if (!obstacle) return;
    remark(`Electron cannot start: ${obstacle}. Kolben runs in your browser instead.`);
  }
  await serveToBrowser(file, open);
}

async function serveToBrowser(file: string | undefined, shouldOpen: boolean): Promise<void> {
  const interrupted = once(interruptSignal(), 'abort');
  const startChild = forkChild(installation.service);
  const service = new Service({ startChild, workspace: defaultWorkspace(), examples: installation.examples });
  if (file) service.open(file);
  const server = await serve(service, installation.page);
  remark('Kolben is at this address. Press Ctrl-C to stop it.');
  print(server.address);
  if (shouldOpen) await openBrowser(server.address);

  await interrupted;
  await service.close();
  await server.close();
  process.exitCode = EXIT.interrupted;
}

async function openBrowser(address: string): Promise<void> {
  const explain = () => remark('No browser could be started. Open the address in one yourself.');
  const { default: open } = await import('open');
  await open(address).then((opener) => opener.on('error', explain), explain);
}
