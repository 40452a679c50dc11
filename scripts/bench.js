// Runs bench/index.js bundled as the product is, since a loader's helpers would slow the code that it times.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from './tools.js';

const outfile = join(root, 'bench', 'index.generated.js');
await build({
  entryPoints: [join(root, 'bench', 'index.js')],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
await import(pathToFileURL(outfile).href);
