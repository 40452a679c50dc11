import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { serve } from '../../src-main/browser/server.js';
import { decode, encode } from '../../src-shared/api/wire.js';
import { INSTALLATION, plug, startService, temporaryFolder } from './fixtures.js';

async function startServer() {
  const server = await serve(startService(temporaryFolder().folder).service, INSTALLATION.page);
  onTestFinished(() => server.close());
  return new URL(server.address);
}

async function get({ hostname, port }, path, options = {}) {
  const [response] = await once(request({ hostname, port, path, agent: false, ...options }).end(), 'response');
  return response.resume();
}

async function connect(address, options = { origin: address.origin }) {
  const socket = new WebSocket(new URL('socket', address), options);
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return socket;
}

test('the page needs the token, our host and our origin', async () => {
  const address = await startServer();
  const { pathname } = address;
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect((await startServer()).pathname).not.toBe(pathname);
  const page = await get(address, pathname);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");

  const statusOf = async (...words) => (await get(address, ...words)).statusCode;
  expect(await statusOf('/')).toBe(403);
  expect(await statusOf(`/${'a'.repeat(32)}/`)).toBe(403);
  expect(await statusOf(pathname, { headers: { host: 'other.example' } })).toBe(403);
  expect(await statusOf(pathname, { headers: { origin: 'http://other.example' } })).toBe(403);
  expect(await statusOf(pathname, { method: 'POST' })).toBe(403);
  for (const way of ['../cli.js', '%2e%2e/cli.js', '..\\cli.js', 'missing.js'])
    expect(await statusOf(pathname + way)).toBe(404);
});

test('the socket needs them too, and is closed on nonsense', async () => {
  const address = await startServer();
  await expect(connect(new URL(address.origin))).rejects.toThrow(/403/);
  await expect(connect(address, {})).rejects.toThrow(/403/);
  await expect(connect(address, { origin: 'http://other.example' })).rejects.toThrow(/403/);
  await expect(connect(address, { origin: address.origin, headers: { host: 'other.example' } })).rejects.toThrow(/403/);
  const socket = await connect(address);
  socket.send('nonsense');
  expect((await once(socket, 'close'))[0]).toBe(1007);
});

test('kolben app --browser prints the address, opens its case and ends on Ctrl-C', async () => {
  const { folder, write } = temporaryFolder();
  const file = write('case.yaml', plug());
  const words = [join(INSTALLATION.page, '..', 'cli.js'), file, '--browser', '--no-open'];
  const child = spawn(process.execPath, words, { env: { ...process.env, KOLBEN_HOME: join(folder, 'home') } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const socket = await connect(new URL(String(await once(child.stdout, 'data')).trim()));
  socket.send(encode({ id: 7, request: { method: 'session.open', parameters: {} } }));
  expect(decode((await once(socket, 'message'))[0])).toMatchObject({ id: 7, reply: { answer: { opening: file } } });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual(process.platform === 'win32' ? [null, 'SIGINT'] : [130, null]);
});
