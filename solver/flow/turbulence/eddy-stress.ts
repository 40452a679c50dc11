import { FLOW_KERNELS } from '../kernels/index.js';
import type { Step } from '../step.js';

/**
 * Sets `out` to ⅔ θ, as the guess's own divergence less a third of the true one. The guess misses continuity a little,
 * and a long step would amplify the stress of that miss.
 */
function setIsotropicPart({ workspace, next }: Step, out: Float32Array, dilatation?: Float32Array): void {
  const { space, operators, discretisation, scratch } = workspace;
  const { dimension, grid } = space;
  const [slopes, work] = [scratch.singles, space.field(scratch.singles, dimension)];
  if (dilatation) space.assign(1, out, dilatation, -1 / 3);
  else space.clear(1, out);
  for (let axis = 0; axis < dimension; axis++) {
    space.assign(1, work, space.field(next.values, axis));
    operators.setSlopes(slopes, work);
    space.add(1, out, space.field(slopes, axis));
    if (axis === 0 && grid.isAxisymmetric)
      discretisation.forEachNode((node) => {
        const radius = grid.coordinates[0][grid.index(node, 0)];
        out[node] += radius > 0 ? work[node] / radius : slopes[node];
      });
  }
}

/**
 * Adds ∇ · μ (∇uᵀ − ⅔ θ I) / ρ for the viscosity on the edges, from the new level's guess. With the implicit part that
 * makes each edge's stress symmetric, so a fluid that turns as a whole has none.
 */
export function addEddyStress(step: Step, dilatation?: Float32Array): void {
  const { workspace, next } = step;
  const { space, operators, properties, discretisation, boundary, right, scratch } = workspace;
  const { dimension, stride, grid } = space;
  const { links, mass, singleTables } = discretisation;
  const { volumes } = properties;
  const viscosity = properties.eddies!.onEdges;
  const [slopes, work] = [scratch.singles, space.field(scratch.singles, dimension)];
  const isotropic = space.field(workspace.spare, 0);
  setIsotropicPart(step, isotropic, dilatation);
  for (let across = 0; across < dimension; across++) {
    space.assign(1, work, space.field(next.values, across));
    operators.setSlopes(slopes, work);
    space.add(1, space.field(slopes, across), isotropic, -1);
    for (let axis = 0; axis < dimension; axis++)
      // prettier-ignore
      space.use(FLOW_KERNELS).addFaceStress(
        space.layout, singleTables, across, space.field(right, axis), space.field(links, across), viscosity,
        space.field(slopes, axis), volumes, mass,
      );
    // The stress goes on through a side that is open.
    for (const side of [2 * across, 2 * across + 1]) {
      const { slots = [], areas = [] } = boundary.patches[side] ?? {};
      slots.forEach((slot, at) => {
        const factor =
          slot < grid.size ? ((side & 1 ? 1 : -1) * areas[at] * viscosity[slot] * volumes[slot]) / mass[slot] : 0;
        for (let index = slot; index < dimension * stride; index += stride) right[index] += factor * slopes[index];
      });
    }
  }
  if (!grid.isAxisymmetric) return;
  discretisation.forEachNode((node) => {
    const radius = grid.coordinates[0][grid.index(node, 0)];
    const hoop = next.values[node] / radius - isotropic[node];
    if (radius > 0) right[node] -= (volumes[node] * viscosity[node] * hoop) / radius;
  });
}
