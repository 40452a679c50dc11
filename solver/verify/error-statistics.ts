import type { Vector } from '../vector.js';

/** The version of the stored statistics. */
export const STATISTICS_FORMAT = 1;

/** What is known of the error at each point. The first two need an exact solution. */
export const ERROR_MEASURES = {
  velocityError: { label: 'Velocity error', unit: 'm/s' },
  pressureError: { label: 'Pressure error', unit: 'Pa' },
  velocityIndicator: { label: 'Velocity gradient indicator', unit: '1/s' },
  pressureIndicator: { label: 'Pressure gradient indicator', unit: 'Pa/m' },
  truncationError: { label: 'First-order truncation term', unit: 'm/s²' },
} as const;

export type ErrorMeasure = keyof typeof ERROR_MEASURES;

export const MEASURE_NAMES = Object.keys(ERROR_MEASURES) as ErrorMeasure[];

/** By the value of the `layer` field. */
export const LAYER_NAMES = ['wall', 'first', 'second', 'third', 'rest'] as const;

/** The classes that the first layer's nodes are sorted into: the least value of each. The last has no upper end. */
export const CUT_CLASSES = {
  cutFraction: { label: 'Cut fraction', starts: [0, 0.01, 0.03, 0.1, 0.3, 0.6] },
  sizeRatio: { label: 'Size ratio', starts: [1, 1.5, 3, 10, 30, 100] },
  aspectRatio: { label: 'Aspect ratio', starts: [1, 1.5, 3, 10, 30, 100] },
} as const;

export type CutProperty = keyof typeof CUT_CLASSES;

export const CUT_PROPERTIES = Object.keys(CUT_CLASSES) as CutProperty[];

/** One measure over a group of nodes. */
export interface Spread {
  /** Weighted by volume. */
  rms: number;
  /** The same mean of the quantity that it is an error of. The relative error is `rms / scale`. */
  scale: number;
  max: number;
  /** Where and when the maximum lies. */
  at: Vector;
  time: number;
}

/** A group without nodes has no measures. */
export interface NodeGroup extends Partial<Record<ErrorMeasure, Spread>> {
  nodes: number;
  volume: number;
}

/** Each of the cut properties has a group for each of its `CUT_CLASSES`. */
export interface ErrorStatistics extends Record<CutProperty, NodeGroup[]> {
  whole: NodeGroup;
  /** In the order of `LAYER_NAMES`. */
  layers: NodeGroup[];
}

/** One line of errors.jsonl. */
export interface FrameStatistics extends ErrorStatistics {
  format: number;
  time: number;
}

/** Such as "0.1 to 0.3" or "100 or more". */
export function className(property: CutProperty, index: number): string {
  const { starts } = CUT_CLASSES[property];
  return index + 1 < starts.length ? `${starts[index]} to ${starts[index + 1]}` : `${starts[index]} or more`;
}

/** A whole run's statistics, with nodes and volumes summed over the frames. The initial frame counts only if alone. */
export function poolStatistics(frames: readonly FrameStatistics[]): ErrorStatistics | undefined {
  const pooled = frames.length > 1 ? frames.filter(({ time }) => time > 0) : frames;
  if (pooled.length === 0) return undefined;
  const each = (key: 'layers' | CutProperty): NodeGroup[] =>
    pooled[0][key].map((_, index) => poolGroups(pooled.map((frame) => frame[key][index])));
  return {
    whole: poolGroups(pooled.map(({ whole }) => whole)),
    layers: each('layers'),
    cutFraction: each('cutFraction'),
    sizeRatio: each('sizeRatio'),
    aspectRatio: each('aspectRatio'),
  };
}

export function poolGroups(groups: readonly NodeGroup[]): NodeGroup {
  const pooled: NodeGroup = {
    nodes: groups.reduce((sum, { nodes }) => sum + nodes, 0),
    volume: groups.reduce((sum, { volume }) => sum + volume, 0),
  };
  for (const measure of MEASURE_NAMES) {
    const parts = groups.flatMap(({ volume, [measure]: spread }) => (spread ? [{ volume, ...spread }] : []));
    if (parts.length === 0) continue;
    const mean = (key: 'rms' | 'scale'): number =>
      Math.sqrt(parts.reduce((sum, part) => sum + part.volume * part[key] ** 2, 0) / (pooled.volume || 1));
    const { max, at, time } = parts.reduce((worst, part) => (part.max > worst.max ? part : worst));
    pooled[measure] = { rms: mean('rms'), scale: mean('scale'), max, at, time };
  }
  return pooled;
}
