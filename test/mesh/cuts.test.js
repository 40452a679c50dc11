import { describe, expect, it } from 'vitest';
import { FLUID } from '../../solver/mesh/types.js';
import { normalise } from '../../solver/vector.js';
import { inspect, meshOf, random, unitGrid } from './soundness.js';

function expectSound(found) {
  expect(found).toMatchObject({ inverted: 0, cracks: 0 });
  expect(found.mismatch).toBeLessThan(1e-12);
}

describe.each([
  { dimension: 2, cells: 12, seeds: 120 },
  { dimension: 3, cells: 8, seeds: 12 },
])('random cuts in $dimension dimensions', ({ dimension, cells, seeds }) => {
  const setting = unitGrid(dimension, cells);
  const vector = (component) => [component(), component(), dimension === 3 ? component() : 0];
  const middle = vector(() => 0.5);
  const product = (sizes) => sizes.slice(0, dimension).reduce((total, size) => total * size);
  const turned = (next) => ({
    angle: 6 * next(),
    axis: dimension === 3 ? normalise(vector(() => next() - 0.5)) : [0, 0, 1],
    pivot: middle,
    displacement: vector(() => 0.1 * (next() - 0.5)),
  });
  const box = (sizes) => ({ type: 'box', min: sizes.map((s) => 0.5 - s / 2), max: sizes.map((s) => 0.5 + s / 2) });
  const ball = (center, radius) => ({ type: dimension === 3 ? 'sphere' : 'circle', center, radius });
  const ballVolume = (radius) => (dimension === 3 ? (4 / 3) * radius : 1) * Math.PI * radius ** 2;
  /** Half of these lie on grid lines. */
  const onLattice = (next, from, to) => Math.round((from + (to - from) * next()) * 2 * cells) / (2 * cells);

  /** `draw` gives bodies and their exact fluid volume. `allowed` is the error in that, in cells. */
  function check(allowed, draw) {
    for (let seed = 0; seed < seeds; seed++) {
      const { bodies, volume } = draw(random(seed), seed);
      const found = inspect(meshOf(setting, bodies));
      expectSound(found);
      if (volume) expect(Math.abs(found.volume - volume) * cells ** dimension, `seed ${seed}`).toBeLessThan(allowed);
    }
  }

  it('keeps the volume on one side of any plane', () => {
    check(0.01, (next) => ({
      bodies: [{ shape: { type: 'halfSpace', point: middle, normal: normalise(vector(() => next() - 0.5)) } }],
      volume: 0.5,
    }));
  });

  it('keeps it for planes through nodes and along faces', () => {
    check(0.005, (next) => {
      const normal = vector(() => Math.round(4 * next() - 2));
      normal[0] ||= +!normal.some(Boolean);
      return { bodies: [{ shape: { type: 'halfSpace', point: middle, normal: normalise(normal) } }], volume: 0.5 };
    });
  });

  it('loses no more of a ball than its chords cut off, also where it passes through nodes', () => {
    check(dimension === 3 ? 8 : 0.7, (next, seed) => {
      const [center, radius] =
        seed % 2 ? [middle, (2 + (seed % 3) / 2) / cells] : [vector(() => 0.4 + 0.2 * next()), 0.15 + 0.2 * next()];
      return { bodies: [{ shape: ball(center, radius) }], volume: 1 - ballVolume(radius) };
    });
  });

  it('keeps the sharp edges of turned boxes, solid and hollow', () => {
    check(dimension === 3 ? 1.5 : 0.01, (next, seed) => {
      const sizes = vector(() => 0.3 + 0.2 * next());
      const fluidInside = seed % 2 === 1;
      const bodies = [{ shape: { ...box(sizes), fluidInside }, pose: turned(next) }];
      return { bodies, volume: fluidInside ? product(sizes) : 1 - product(sizes) };
    });
  });

  it('is exact for upright boxes whose faces lie on or between grid lines', () => {
    check(1e-9, (next, seed) => {
      const [min, max] = [vector(() => onLattice(next, 0, 0.3)), vector(() => onLattice(next, 0.7, 1))];
      const volume = product(max.map((high, axis) => high - min[axis]));
      const fluidInside = seed % 2 === 1;
      return { bodies: [{ shape: { type: 'box', min, max, fluidInside } }], volume: fluidInside ? volume : 1 - volume };
    });
  });

  it('stays sound around plates thinner than a cell', () => {
    check(0, (next) => ({ bodies: [{ shape: box([(0.5 * next()) / cells, 0.5, 0.5]), pose: turned(next) }] }));
  });

  it('stays sound where a flat piston passes through a turned fixed body', () => {
    check(Infinity, (next, seed) => {
      const level = onLattice(next, 0.3, 0.7) + ((seed % 5) - 2) * (0.006 / cells);
      const piston = { type: 'halfSpace', point: [0, level, 0], normal: [0, seed % 2 ? 1 : -1, 0] };
      const shape = { ...box(vector(() => 0.3 + 0.4 * next())), fluidInside: seed % 3 === 0 };
      return { bodies: [{ shape, pose: turned(next), moves: false }, { shape: piston }] };
    });
  });

  it('stays sound where fixed and moving bodies overlap', () => {
    check(0, (next) => ({
      bodies: [
        { shape: { ...ball(middle, 0.4 + 0.2 * next()), fluidInside: true }, moves: false },
        { shape: box(vector(() => 0.1 + 0.4 * next())), pose: turned(next) },
        {
          shape: { type: 'halfSpace', point: vector(() => onLattice(next, 0.2, 0.3)), normal: normalise(vector(next)) },
        },
      ],
    }));
  });

  it('parts the fluid at a wall far thinner than a cell, and keeps both sides', () => {
    const thickness = 0.01 / cells;
    const plate = { shape: box([thickness, 3, 3]), pose: { angle: 0.3, pivot: middle, displacement: [0.013, 0, 0] } };
    const mesh = meshOf(setting, [plate]);
    expect(mesh.regions.list).toHaveLength(2);
    expect(inspect(mesh).volume).toBeCloseTo(1 - thickness / Math.cos(0.3), 4);
  });

  it('gives the same mesh whether a body is cut once or at every step', () => {
    const next = random(7);
    const bodies = [{ shape: ball(middle, 0.3) }, { shape: box([0.9, 0.2, 0.2]), pose: turned(next) }];
    const [always, once] = [true, false].map((moves) => inspect(meshOf(setting, [{ ...bodies[0], moves }, bodies[1]])));
    expect(once.volume).toBeCloseTo(always.volume, 13);
    expect(once.wallArea).toBeCloseTo(always.wallArea, 13);
  });
});

describe('cuts in three dimensions', () => {
  it('fills a cell soundly for all 256 patterns of solid corners, with every kind of element', () => {
    const setting = unitGrid(3, 1);
    const kinds = new Set();
    for (let pattern = 1; pattern < 255; pattern++) {
      const next = random(pattern);
      const corners = [...Array(8).keys()].filter((corner) => (pattern >> corner) & 1);
      const shapes = corners.map((corner) => ({
        type: 'sphere',
        center: [corner & 1, (corner >> 1) & 1, corner >> 2],
        radius: 0.55 + 0.3 * next(),
        fluidInside: false,
      }));
      const mesh = meshOf(setting, [{ shape: { type: 'union', shapes } }]);
      const solid = setting.grid.cornerOffsets.flatMap((node, corner) => (mesh.flags[node] & FLUID ? [] : [corner]));
      expect(solid).toEqual(corners);
      const found = inspect(mesh);
      expectSound(found);
      expect(found.volume).toBeGreaterThan(0);
      found.kinds.forEach((kind) => kinds.add(kind));
    }
    expect([...kinds].sort()).toEqual([4, 5, 6, 8]);
    expect(inspect(meshOf(setting, [])).volume).toBe(1);
    expect(inspect(meshOf(setting, [{ shape: { type: 'sphere', center: [0, 0, 0], radius: 2 } }])).volume).toBe(0);
  });

  it('keeps the line where a piston meets a round liner', () => {
    const setting = unitGrid(3, 10);
    const liner = { type: 'cylinder', from: [0.5, -1, 0.5], to: [0.5, 2, 0.5], radius: 0.43, fluidInside: true };
    const volumeAbove = (height) => {
      const piston = { type: 'halfSpace', point: [0, height, 0], normal: [0, 1, 0] };
      return inspect(meshOf(setting, [{ shape: liner, moves: false }, { shape: piston }])).volume;
    };
    const section = volumeAbove(-1);
    for (const height of [0.2, 0.237, 0.25, 0.291]) expect(volumeAbove(height)).toBeCloseTo(section * (1 - height), 12);
  });

  it('cuts only the cells near a moving surface again', () => {
    const fixed = { shape: { type: 'sphere', center: [0.5, 0.7, 0.5], radius: 0.2 }, moves: false };
    const piston = { shape: { type: 'halfSpace', point: [0, 0.15, 0], normal: [0, 1, 0] } };
    expect(meshOf(unitGrid(3, 10), [fixed, piston]).moving.pieces.size).toBe(100);
  });
});
