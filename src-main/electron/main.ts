import { fileURLToPath } from 'node:url';
import electron from 'electron';
import { installationAt } from '../service/installation.js';
import { defaultWorkspace } from '../service/workspace.js';
import { startApplication } from './application.js';

const { app } = electron;

// Not awaited: Electron becomes ready only after this module has finished.
startApplication(electron, {
  installation: installationAt(fileURLToPath(new URL('.', import.meta.url))),
  workspace: defaultWorkspace(),
  platform: process.platform,
  file: process.argv.slice(app.isPackaged ? 1 : 2).find((word) => !word.startsWith('-')),
}).catch((error: Error) => {
  console.error(error);
  app.exit(1);
});
