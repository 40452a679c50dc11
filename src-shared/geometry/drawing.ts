import type { Case } from '../../solver/case/types.js';
import type { Drawing } from '../api/data.js';
import { domainOf, middlePlane } from '../field/domain.js';
import { bodyPlacer, isOpen } from './bodies.js';

/** Which body is at each pixel of the grid's middle plane. Where bodies overlap, the later one shows. */
export function drawCase(flowCase: Case, time: number, width: number, height: number): Drawing {
  const domain = domainOf(flowCase);
  const { min, max } = domain;
  const z = middlePlane(domain).position;
  const [pixelWidth, pixelHeight] = [(max[0] - min[0]) / width, (max[1] - min[1]) / height];
  const pixels = new Uint16Array(width * height);
  bodyPlacer(flowCase)(time).forEach((body, index) => {
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width;) {
        const distance = body.distance(min[0] + (column + 0.5) * pixelWidth, max[1] - (row + 0.5) * pixelHeight, z);
        // No surface is nearer than this, so all the pixels up to there are alike.
        const end = Math.min(width, column + Math.max(1, Math.floor(Math.abs(distance) / pixelWidth)));
        if (distance < 0) pixels.fill(index + 1, row * width + column, row * width + end);
        column = end;
      }
    }
  });
  const bodies = flowCase.bodies.map(({ name }) => name);
  return { domain, bodies, openSides: flowCase.sides.slice(0, 4).map(isOpen), width, height, pixels };
}
