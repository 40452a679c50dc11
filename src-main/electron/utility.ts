import type { StartChild } from '../service/service-process.js';
import type { Main } from './types.js';

/** Runs the service's script in utility processes. They can be started only once Electron is ready. */
export function forkUtility({ utilityProcess }: Main, script: string): StartChild {
  return ({ onReport, onExit }) => {
    const child = utilityProcess.fork(script, [], { serviceName: 'Kolben service' });
    child.on('message', onReport).on('exit', onExit);
    return {
      send: (order) => child.postMessage(order),
      kill: () => child.kill() || child.once('spawn', () => child.kill()),
    };
  };
}
