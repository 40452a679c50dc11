import fc from 'fast-check';
import { add, addScaled, cross, dot, length, normalise, scale, subtract } from '../../solver/vector.js';

/** Runs `check(random, size)` on seeded samples, at sizes from micrometres to kilometres. */
export function forSamples(check, numRuns = 30) {
  const property = fc.property(fc.integer(), fc.constantFrom(1e-6, 1, 1e3), (seed, size) => {
    const numbers = fc.sample(fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })), { seed, numRuns: 4000 });
    let next = 0;
    check((low = -1, high = 1) => low + ((high - low) * numbers[next++ % numbers.length]) / 2 ** 30, size);
  });
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}

export const randomPoint = (random, size, space = '3d') =>
  scale([random(), random(), space === '3d' ? random() : 0], size);
export const randomDirection = (random, space) => normalise(randomPoint(random, 1, space));
export const solid = (definition) => ({ fluidInside: false, ...definition });

export function crossingsOf(shape, origin, direction, rayLength, margin = 0) {
  const found = [];
  shape.crossings({ origin, direction, length: rayLength, margin }, (t, ...normal) => found.push({ t, normal }));
  return found.sort((a, b) => a.t - b.t);
}

/** A jagged outline around (centre, 0), drawn in either direction. */
function star(random, size, count, centre = 0) {
  const turn = Math.sign(random()) * 2 * Math.PI;
  return Array.from({ length: count }, (_, index) => {
    const radius = random(0.2, 0.6) * size;
    return [centre + radius * Math.cos((turn * index) / count), radius * Math.sin((turn * index) / count)];
  });
}

/** By the angle that the outline sweeps as seen from the point. */
function inOutline(outline, u, v) {
  const angles = outline.map(([u0, v0], index) => {
    const [u1, v1] = outline[(index + 1) % outline.length];
    return Math.atan2((u0 - u) * (v1 - v) - (v0 - v) * (u1 - u), (u0 - u) * (u1 - u) + (v0 - v) * (v1 - v));
  });
  return Math.abs(angles.reduce((a, b) => a + b)) > Math.PI;
}

/** A ring with a jagged skin: not convex, and with saddle vertices. */
function jaggedRing(random, size, around = 9, across = 6) {
  const points = [];
  const triangles = [];
  const at = (i, j) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [tube, long, short] = [random(0.15, 0.45), (2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const radius = 0.6 + tube * Math.cos(short);
      points.push(scale([radius * Math.cos(long), radius * Math.sin(long), tube * Math.sin(short)], size));
      triangles.push([at(i, j), at(i + 1, j), at(i + 1, j + 1)], [at(i, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return { points, triangles };
}

/** By the solid angle that the surface fills as seen from the point. */
function inSurface({ points, triangles }, point) {
  const angles = triangles.map((triangle) => {
    const [a, b, c] = triangle.map((corner) => normalise(subtract(points[corner], point)));
    return 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  });
  return angles.reduce((a, b) => a + b) > 2 * Math.PI;
}

export const surfaceOf = ({ points, triangles }) =>
  solid({ type: 'surface', points: Float64Array.from(points.flat()), triangles: Uint32Array.from(triangles.flat()) });

const sample = (definition, contains) => ({ definition: solid(definition), contains });
const others = (point, axis) => point.filter((_, index) => index !== axis);

function ball(random, size, space) {
  const [center, radius] = [randomPoint(random, size / 3, space), random(0.3, 0.8) * size];
  const type = space === '3d' ? 'sphere' : 'circle';
  return sample({ type, center, radius }, (point) => length(subtract(point, center)) < radius);
}

function box(random, size, space) {
  const corner = (sign) => randomPoint(() => sign * random(0.2, 0.8), size, space);
  const [min, max] = [corner(-1), corner(1)];
  const axes = space === '3d' ? [0, 1, 2] : [0, 1];
  return sample({ type: 'box', min, max }, (point) => axes.every((k) => point[k] > min[k] && point[k] < max[k]));
}

function halfSpace(random, size, space) {
  const [point, normal] = [randomPoint(random, size / 2, space), randomDirection(random, space)];
  return sample({ type: 'halfSpace', point, normal }, (at) => dot(at, normal) < dot(point, normal));
}

function polygon(random, size) {
  const points = star(random, 1.5 * size, Math.round(10 ** random(0.7, 2.5)));
  return sample({ type: 'polygon', points }, ([x, y]) => inOutline(points, x, y));
}

function cylinder(random, size) {
  const from = randomPoint(random, size / 2);
  const to = add(from, scale(randomDirection(random, '3d'), size));
  const [along, radius] = [subtract(to, from), random(0.3, 0.6) * size];
  return sample({ type: 'cylinder', from, to, radius }, (point) => {
    const share = dot(subtract(point, from), along) / dot(along, along);
    return share > 0 && share < 1 && length(subtract(point, addScaled(from, along, share))) < radius;
  });
}

function revolve(random, size) {
  const [axis, center] = [Math.floor(random(0, 3)), randomPoint(random, size / 4)];
  const profile = star(random, size, 14, 0.35 * size).map(([radius, height]) => [Math.max(radius, 0), height]);
  return sample({ type: 'revolve', axis, center, profile }, (point) => {
    const offset = subtract(point, center);
    return inOutline(profile, Math.hypot(...others(offset, axis)), offset[axis]);
  });
}

function extrude(random, size) {
  const [axis, profile] = [Math.floor(random(0, 3)), star(random, 1.5 * size, 12)];
  const [from, to] = [random() < 0 ? -Infinity : -size / 2, size / 3];
  const contains = (point) => point[axis] > from && point[axis] < to && inOutline(profile, ...others(point, axis));
  return sample({ type: 'extrude', axis, from, to, profile }, contains);
}

function surface(random, size) {
  const ring = jaggedRing(random, size);
  return sample(surfaceOf(ring), (point) => inSurface(ring, point));
}

const combine = (type, rule) => (random, size, space) => {
  const parts = [box, ball, space === '3d' ? cylinder : polygon].map((make) => make(random, size, space));
  const shapes = parts.map((part) => part.definition);
  return sample({ type, shapes }, (point) => rule(parts.map((part) => part.contains(point))));
};
const union = combine('union', (inside) => inside.includes(true));
const difference = combine('difference', ([first, ...rest]) => first && !rest.includes(true));

function fluidInside(random, size, space) {
  const { definition, contains } = union(random, size, space);
  return { definition: { ...definition, fluidInside: true }, contains: (point) => !contains(point) };
}

const inSpace = (space, makers) => makers.map((make) => [space, make.name, make]);

/** Rows of space, name and a maker of a random definition with an independent test of what it contains. */
export const SIMPLE = [
  ...inSpace('planar', [halfSpace, box, ball, polygon]),
  ...inSpace('3d', [halfSpace, box, ball, cylinder, revolve, extrude, surface]),
];
export const COMBINED = ['planar', '3d'].flatMap((space) =>
  Object.entries({ union, difference, fluidInside }).map(([name, make]) => [space, name, make]),
);
