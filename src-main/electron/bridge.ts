import type * as Electron from 'electron';
import type { Bridge } from '../../src-shared/api/requests.js';
import { CHANNELS } from './channels.js';

type Renderer = Pick<typeof Electron, 'contextBridge' | 'ipcRenderer' | 'webUtils'>;

/** Gives the page these three functions, and nothing else of Electron or Node. */
export function exposeBridge({ contextBridge, ipcRenderer, webUtils }: Renderer): void {
  const bridge: Bridge = {
    request: (request) => ipcRenderer.invoke(CHANNELS.request, request),
    listen: (listener) => void ipcRenderer.on(CHANNELS.notice, (_event, notice) => listener(notice)),
    // Only a file that the user dropped has a path, so the page cannot open a folder by naming it.
    admit: (file) => ipcRenderer.invoke(CHANNELS.admit, webUtils.getPathForFile(file as File)),
  };
  contextBridge.exposeInMainWorld('kolben', bridge);
}
