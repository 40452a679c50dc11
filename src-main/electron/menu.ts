import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../src-shared/api/requests.js';
import type { Service } from '../service/service.js';
import type { Main } from './types.js';

export function setMenu({ Menu }: Main, service: Service, platform: string): void {
  const isMac = platform === 'darwin';
  // The page hears these keys itself, as it must in a browser; the menu only shows them.
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => service.notify({ type: 'command', command }),
  });
  const recent = service.memory.recent.map(({ path }): Item => {
    return { label: path.replaceAll('&', '&&'), click: () => service.open(path) };
  });
  const separator: Item = { type: 'separator' };
  const file: Item[] = [
    item('&New Case…', 'new'),
    item('&Open Case…', 'open', 'CmdOrCtrl+O'),
    item('Open &Result…', 'openResult'),
    { label: 'Open R&ecent', enabled: recent.length > 0, submenu: recent },
    separator,
    item('&Save', 'save', 'CmdOrCtrl+S'),
    item('Save &As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
    separator,
    item('R&un', 'run', 'CmdOrCtrl+Enter'),
    separator,
    { role: isMac ? 'close' : 'quit' },
  ];
  const view = (['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role }));
  const template: Item[] = [
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    { role: 'windowMenu' },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}
