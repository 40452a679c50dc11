import type { IpcMainInvokeEvent } from 'electron';
import { readPageFile } from '../service/page-files.js';
import type { Service } from '../service/service.js';
import { CHANNELS } from './channels.js';
import type { Main } from './types.js';

const SCHEME = 'kolben';
export const PAGE_ADDRESS = `${SCHEME}://app/`;

/** Must be called before Electron is ready. */
export function registerScheme({ protocol }: Main): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function servePage({ protocol, session }: Main, pageFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    if (!url.startsWith(PAGE_ADDRESS)) return new Response(null, { status: 403 });
    const { body, ...options } = await readPageFile(pageFolder, new URL(url).pathname);
    return new Response(body, options);
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}

/** Passes the page's messages to the service, which validates them. No other frame is answered. */
export function answerPage({ ipcMain }: Main, service: Service): void {
  const answer = (channel: string, respond: (message: unknown) => unknown) =>
    ipcMain.handle(channel, ({ senderFrame }: IpcMainInvokeEvent, message) => {
      if (senderFrame?.url !== PAGE_ADDRESS) throw new Error('Only the page of Kolben may send messages.');
      return respond(message);
    });
  answer(CHANNELS.request, (message) => service.handle(message));
  answer(CHANNELS.admit, (path) => (typeof path === 'string' && path !== '' ? service.admit(path) : undefined));
}
