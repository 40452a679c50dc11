import { Layout } from '../../kernels/layout.js';
import { shareEnd, shareStart, type Int, type Ints, type Single, type Singles } from '../../kernels/platform.js';

/** values += the row's scale · stiffness · the mean diffusivity of an entry's two points. A row's sum stays the same. */
export function addPairedStiffness(
  _layout: Ints,
  rows: Ints,
  count: Int,
  columns: Ints,
  stiffness: Singles,
  diffusivity: Singles,
  scales: Singles,
  values: Singles,
): void {
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    // prettier-ignore
    const slot = rows[row], diagonal = rows[row + 1];
    let sum: Single = 0;
    for (let entry = diagonal + 1, end = rows[row + 2]; entry < end; entry++) {
      const value = (scales[slot] * stiffness[entry] * (diffusivity[slot] + diffusivity[columns[entry]])) / 2;
      values[entry] += value;
      sum += value;
    }
    values[diagonal] -= sum;
  }
}

/** weights = stiffness · (that product + the row's `own`), for edges. An edge to a wall point gets none. */
export function weighNodeEdges(
  layout: Ints,
  rows: Ints,
  count: Int,
  columns: Ints,
  stiffness: Singles,
  diffusivity: Singles,
  scales: Singles,
  own: Singles,
  weights: Singles,
): void {
  const firstWall = layout[Layout.StrideZ] * layout[Layout.CountZ];
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3)
    for (let edge = rows[row + 1], end = rows[row + 2]; edge < end; edge++) {
      // prettier-ignore
      const slot = rows[row], far = columns[edge];
      weights[edge] =
        far < firstWall
          ? stiffness[edge] * ((scales[slot] * (diffusivity[slot] + diffusivity[far])) / 2 + own[slot])
          : 0;
    }
}
