import type { Case } from '../case/types.js';
import { Grid } from '../mesh/grid.js';
import { Mesher } from '../mesh/mesher.js';
import { Bodies } from './bodies.js';
import { snapshotMesh } from './level-view.js';
import type { MeshSnapshot } from './state.js';

/** The adapted mesh at a time, with no flow solved. Free bodies stand where they start. */
export function previewMesh(flowCase: Case, time: number): MeshSnapshot {
  const bodies = new Bodies(flowCase);
  const placed = bodies.place(time, bodies.initialSlides());
  return snapshotMesh(new Mesher(new Grid(flowCase), flowCase.sides, placed, bodies.moves).adapt(placed));
}
