import { boundsOf } from '../../../solver/case/outline/bounds.js';
import type { ImportPreview } from '../../../src-shared/api/data.js';

/** The box round a file's shape, in the file's own numbers. */
export const boundsOfFile = (preview: ImportPreview) =>
  preview.kind === 'surface'
    ? boundsOf(preview.triangles, 3)
    : boundsOf(preview.kind === 'outline' ? preview.curves.flat(2) : [], 2);
