import { fork } from 'node:child_process';
import type { StartChild } from '../service/service-process.js';
import type { Report } from '../service/tasks.js';

/** Runs the service's script in child processes. */
export function forkChild(script: string): StartChild {
  return ({ onReport, onExit }) => {
    const child = fork(script, { serialization: 'advanced', execArgv: [], stdio: ['ignore', 2, 2, 'ipc'] });
    child.on('message', (report) => onReport(report as Report));
    child.on('exit', onExit).on('error', onExit);
    return { send: (order) => child.send(order), kill: () => child.kill('SIGKILL') };
  };
}
