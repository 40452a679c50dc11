// Gives a Node child process the parent port of Electron's utility process, and then runs the script in it.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

const send = process.send.bind(process);
process.send = undefined;
process.parentPort = Object.assign(new EventEmitter(), { postMessage: send });
await import(pathToFileURL(process.argv[2]));
process.on('message', (data) => process.parentPort.emit('message', { data, ports: [] }));
