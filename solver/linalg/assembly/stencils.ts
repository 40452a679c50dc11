import { Line } from '../layout.js';
import { Grid } from './support/grid.js';
import { lanes, mix2, plus, plusTimes, splat, times, Values } from './support/simd.js';
import { alongX, alongYAndZ, buffer, clearMargins, Product, RESULTS, stageTable, TILE } from './support/tensor.js';

/** The tables staged along x. */
const MASS = 0;
const DERIVATIVE = 1;
const STIFFNESS = 2;

/** The pass along x. The arguments from `inertia` on serve transport alone. */
function addProductIn<T>(
  grid: Grid,
  tables: Values<T>,
  product: Product,
  is3d: bool,
  regular: Values<f32>,
  out: Values<T>,
  x: Values<T>,
  inertia: f64,
  diffusion: f64,
  viscosity: Values<f32>,
  advection: f64,
  velocity: Values<f32>,
  radial: i32,
): void {
  const width = grid.strideY;
  const second = grid.fieldStride;
  const third = 2 * second;
  const ofMass = splat<T>(inertia);
  const ofStiffness = splat<T>(diffusion);
  const ofSlopes = splat<T>(advection);
  for (let tile = 0; tile < width; tile += TILE) {
    stageTable<T>(grid, tables, Line.Mass, MASS, tile);
    stageTable<T>(grid, tables, product === Product.Divergence ? Line.Divergence : Line.Derivative, DERIVATIVE, tile);
    if (product === Product.Transport) stageTable<T>(grid, tables, radial, STIFFNESS, tile);
    clearMargins<T>(grid, tile);
    let ringEnd = 0;
    for (let span = grid.firstSpan, endSpan = grid.endSpan; span < endSpan; span++) {
      const row = grid.row(span);
      const base = row * width;
      const first = max(grid.start(span) - base, tile);
      const end = min(grid.end(span) - base, tile + TILE);
      if (first >= end) continue;
      ringEnd = alongYAndZ<T>(grid, tables, product, is3d, x, row, tile, first, end, ringEnd);
      let at = buffer<T>(RESULTS, tile).address(first - 1);
      for (let node = base + first, endNode = base + end; node < endNode; node += lanes<T>(), at += 16) {
        if (product === Product.Gradient) {
          const slopeX = alongX<T>(at, DERIVATIVE, 0);
          const slopeY = alongX<T>(at, MASS, 1);
          const slopeZ = is3d ? alongX<T>(at, MASS, 3) : slopeY;
          const weight = regular.read<T>(node);
          out.add<T>(node, times<T>(weight, slopeX));
          out.from(second).add<T>(node, times<T>(weight, slopeY));
          if (is3d) out.from(third).add<T>(node, times<T>(weight, slopeZ));
          continue;
        }
        let sum: v128;
        if (product === Product.Mass) sum = alongX<T>(at, MASS, 0);
        else if (product === Product.Divergence) sum = plus<T>(alongX<T>(at, DERIVATIVE, 0), alongX<T>(at, MASS, 1));
        else {
          const curvature = plus<T>(alongX<T>(at, STIFFNESS, 0), alongX<T>(at, MASS, 2));
          sum = mix2<T>(ofMass, alongX<T>(at, MASS, 0), times<T>(ofStiffness, viscosity.read<T>(node)), curvature);
          let carried = times<T>(velocity.read<T>(node), alongX<T>(at, DERIVATIVE, 0));
          carried = plusTimes<T>(carried, velocity.from(second).read<T>(node), alongX<T>(at, MASS, 1));
          if (is3d) carried = plusTimes<T>(carried, velocity.from(third).read<T>(node), alongX<T>(at, MASS, 3));
          sum = plusTimes<T>(sum, ofSlopes, carried);
        }
        out.add<T>(node, times<T>(regular.read<T>(node), sum));
      }
    }
  }
}

function addProduct<T>(
  grid: Grid,
  tables: Values<T>,
  product: Product,
  regular: Values<f32>,
  out: Values<T>,
  x: Values<T>,
): void {
  if (grid.dimension === 3) addProductIn<T>(grid, tables, product, true, regular, out, x, 0, 0, regular, 0, regular, 0);
  else addProductIn<T>(grid, tables, product, false, regular, out, x, 0, 0, regular, 0, regular, 0);
}

export function addMass<T>(grid: Grid, tables: Values<T>, regular: Values<f32>, out: Values<T>, x: Values<T>): void {
  addProduct<T>(grid, tables, Product.Mass, regular, out, x);
}

export function addGradient<T>(
  grid: Grid,
  tables: Values<T>,
  regular: Values<f32>,
  out: Values<T>,
  x: Values<T>,
): void {
  addProduct<T>(grid, tables, Product.Gradient, regular, out, x);
}

export function addDivergence<T>(
  grid: Grid,
  tables: Values<T>,
  regular: Values<f32>,
  out: Values<T>,
  x: Values<T>,
): void {
  addProduct<T>(grid, tables, Product.Divergence, regular, out, x);
}

export function addTransport<T>(
  grid: Grid,
  tables: Values<T>,
  regular: Values<f32>,
  out: Values<T>,
  x: Values<T>,
  inertia: f64,
  diffusion: f64,
  viscosity: Values<f32>,
  advection: f64,
  velocity: Values<f32>,
  radial: i32,
): void {
  // prettier-ignore
  if (grid.dimension === 3) addProductIn<T>(
    grid, tables, Product.Transport, true, regular, out, x, inertia, diffusion, viscosity, advection, velocity, radial,
  );
  else addProductIn<T>(
    grid, tables, Product.Transport, false, regular, out, x, inertia, diffusion, viscosity, advection, velocity, radial,
  );
}
