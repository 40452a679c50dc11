import type * as Electron from 'electron';

/** The parts of Electron's main process that Kolben uses. They are passed in, since only Electron can import them. */
export type Main = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'protocol' | 'screen' | 'session' | 'utilityProcess'
>;
