import type { Bridge, Notice, Reply } from '../../src-shared/api/requests.js';
import { decode, encode, SOCKET_PATH, type ToPage } from '../../src-shared/api/wire.js';

const CLOSED: Reply = {
  fault: { problem: 'Kolben is no longer running.', remedy: 'Start it again, and open the address that it prints.' },
};

/** The way to the browser host. */
export function socketBridge(onClose: () => void): Bridge {
  const socket = new WebSocket(new URL(SOCKET_PATH, location.href.replace(/^http/, 'ws')));
  const waiting = new Map<number, (reply: Reply) => void>();
  const listeners: ((notice: Notice) => void)[] = [];
  const settled = new Promise((resolve) => ['open', 'close'].forEach((type) => socket.addEventListener(type, resolve)));
  let nextId = 0;

  socket.binaryType = 'arraybuffer';
  socket.addEventListener('message', ({ data }) => {
    const message = decode(new Uint8Array(data)) as ToPage;
    if ('notice' in message) return listeners.forEach((listener) => listener(message.notice));
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  socket.addEventListener('close', () => {
    waiting.forEach((resolve) => resolve(CLOSED));
    onClose();
  });

  return {
    listen: (listener) => void listeners.push(listener),
    async request(request) {
      await settled;
      if (socket.readyState !== WebSocket.OPEN) return CLOSED;
      const id = nextId++;
      socket.send(encode({ id, request }));
      return new Promise((resolve) => waiting.set(id, resolve));
    },
  };
}
