import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { isWithin } from './access.js';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Vuetify and ECharts set inline styles; nothing else is let in. */
const policy = (connections: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data: blob:",
    `connect-src ${connections}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** A file of the built page, by the path of its address. Both hosts serve the page through this. */
export async function readPageFile(pageFolder: string, address: string, connections = "'none'"): Promise<PageFile> {
  const path = join(pageFolder, address === '/' ? 'index.html' : address);
  const type = MEDIA_TYPES[extname(path)];
  const body = type && isWithin(pageFolder, path) ? await readFile(path).catch(() => undefined) : undefined;
  const headers = {
    'Content-Type': body ? type : 'text/plain',
    'Content-Security-Policy': policy(connections),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
  return { status: body ? 200 : 404, headers, body: body ?? 'Not found' };
}
