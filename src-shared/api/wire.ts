import { Encoder } from 'cbor-x/index-no-eval';
import type { Notice, Reply, Request } from './requests.js';

/** The browser host's socket, relative to the page. Its messages are CBOR, which carries typed arrays as they are. */
export const SOCKET_PATH = 'socket';

export type FromPage = { id: number; request: Request };
export type ToPage = { id: number; reply: Reply } | { notice: Notice };

const codec = new Encoder({ useRecords: false, mapsAsObjects: true });

export const encode = (message: FromPage | ToPage) => codec.encode(message) as Uint8Array<ArrayBuffer>;
export const decode = (bytes: Uint8Array): unknown => codec.decode(bytes);
