import { join } from 'node:path';

/** Where the parts of the built application are, given its dist folder. */
export const installationAt = (dist: string) => ({
  service: join(dist, 'service.js'),
  electron: join(dist, 'electron.js'),
  preload: join(dist, 'preload.cjs'),
  page: join(dist, 'page'),
  examples: join(dist, '..', 'resources', 'examples'),
  icon: join(dist, '..', 'resources', 'icons', 'icon.png'),
});

export type Installation = ReturnType<typeof installationAt>;
