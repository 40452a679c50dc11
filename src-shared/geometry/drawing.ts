import type { Case } from '../../solver/case/types.js';
import { unitVector } from '../../solver/vector.js';
import type { Drawing } from '../api/data.js';
import { domainOf, middlePlane } from '../field/domain.js';
import { bodyPlacer, isOpen } from './bodies.js';

/** Which body is at each pixel of the grid's middle plane. Where bodies overlap, the later one shows. */
export function drawCase(flowCase: Case, time: number, width: number, height: number): Drawing {
  const domain = domainOf(flowCase);
  const { min, max } = domain;
  const z = middlePlane(domain).position;
  const length = max[0] - min[0];
  const [pixelWidth, pixelHeight] = [length / width, (max[1] - min[1]) / height];
  const pixels = new Uint16Array(width * height);
  bodyPlacer(flowCase)(time).forEach((body, index) => {
    for (let row = 0; row < height; row++) {
      const y = max[1] - (row + 0.5) * pixelHeight;
      const stops = [0, length];
      const ray = { origin: [min[0], y, z] as const, direction: unitVector(0), length, margin: 1e-9 * length };
      body.crossings(ray, (t) => stops.push(t));
      const columns = stops.map((t) => Math.max(0, Math.min(width, Math.round(t / pixelWidth)))).sort((a, b) => a - b);
      // Between two crossings all pixels are alike.
      columns.slice(1).forEach((end, stop) => {
        const start = columns[stop];
        const isSolid = start < end && body.distance(min[0] + ((start + end) / 2) * pixelWidth, y, z) < 0;
        if (isSolid) pixels.fill(index + 1, row * width + start, row * width + end);
      });
    }
  });
  const bodies = flowCase.bodies.map(({ name }) => name);
  return { domain, bodies, openSides: flowCase.sides.slice(0, 4).map(isOpen), width, height, pixels };
}
