import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BrowserWindow } from 'electron';
import { FILE_KINDS } from '../../src-shared/api/file-kinds.js';
import type { Parameters } from '../../src-shared/api/requests.js';
import { isWithin } from '../service/access.js';
import type { Main } from './types.js';

export async function chooseFile(
  { dialog }: Main,
  window: BrowserWindow,
  workspace: string,
  { kind, suggestion }: Parameters<'files.choose'>,
): Promise<string | undefined> {
  const { title, name, extensions } = FILE_KINDS[kind];
  const options = { title, defaultPath: suggestion, filters: kind === 'result' ? [] : [{ name, extensions }] };
  if (kind === 'save') {
    if (isWithin(workspace, suggestion)) mkdirSync(dirname(suggestion), { recursive: true });
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    return canceled ? undefined : filePath;
  }
  const property = kind === 'result' ? 'openDirectory' : 'openFile';
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties: [property] });
  return canceled ? undefined : filePaths[0];
}

export async function confirmQuit({ dialog }: Main, window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'A run is in progress. Stop it and quit?',
    detail: 'Its results so far are kept. Runs that are still waiting are dropped.',
    buttons: ['Keep running', 'Stop and quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
