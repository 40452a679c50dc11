/* Reynolds' equation along one edge of a skin, solved exactly between the pressures at its two ends. */
import { interpolationAt } from '../fem/interpolation.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Grid } from '../mesh/grid.js';
import { addScaled, dot, length, normalise, scale, subtract, type Vector } from '../vector.js';
import { arcShare } from './sight.js';
import type { Sample, SkinEdge } from './skin.js';
import { stretchesOf, type Stretch } from './stretches.js';

/** A parabolic profile has this much more momentum than its mean. */
const PROFILE = 1.2;

/** The velocity of the far wall as the host sees it, across from a sample. */
export type Slip = (sample: Sample) => Vector;

/** The rate at which a gap widens. */
export const opening = ({ normal, opposite }: Sample, slip: Vector): number =>
  dot(slip, opposite) / dot(normal, opposite);

/** What the walls' motion does along a passage. Flows are volumes a second, from its first end to its second. */
export interface Drive {
  /** By stretch: the flow that the walls squeeze into it, and that they drag through it. */
  squeezed: number[];
  dragged: number[];
  /** The part of the squeezed flow that goes to each end, and the mean of the dragged. */
  toEnds: [number, number];
  meanDragged: number;
}

/** Whether the mesh has the fluid in the middle of a sample's gap. */
export const isMeshedAt = (mesh: AdaptedMesh, { position, normal, gap }: Sample): boolean =>
  (interpolationAt(mesh, addScaled(position, normal, gap / 2), 0)?.distance ?? Infinity) < 1e-6;

export class Passage {
  readonly stretches: Stretch[];
  readonly tangent: Vector;
  /** Whether walls touch anywhere along it. */
  readonly isShut: boolean;
  /** The film's share of the flow along it, and the share of Poiseuille's that it carries. */
  readonly film: number;
  readonly carried: number;
  /** Sums over the stretches: of the resistance, and of length over section. */
  resistance = 0;
  inertance = 0;
  /** The least section. */
  throat = 0;

  constructor(
    grid: Grid,
    readonly edge: SkinEdge,
    leastCarried = 0,
  ) {
    const [from, to] = edge.ends;
    const step = subtract(to.position, from.position);
    this.tangent = scale(step, 1 / length(step));
    this.stretches = stretchesOf(grid, edge);
    this.isShut = this.stretches.some(({ isDry }) => isDry);
    // The mesh has given up the mean of the ends' shares, but across a jump it has nothing to carry the rest with.
    const ofEnds = (from.film + to.film + Math.abs(from.film - to.film) ** 3) / 2;
    this.film =
      edge.isMeshed || this.isShut
        ? Math.max(
            ofEnds,
            this.meanOf(({ film }) => film),
          )
        : 1;
    this.carried = Math.max(Math.min(this.film + this.meanOf(({ film, carried }) => carried - film), 1), leastCarried);
  }

  /** Weighted by resistance. */
  private meanOf(value: (sample: Sample) => number): number {
    let [sum, total] = [0, 0];
    for (const { sample, length, section, isDry } of this.stretches) {
      const weight = isDry ? 0 : length / section ** 3;
      sum += weight * value(sample);
      total += weight;
    }
    return sum / total || 0;
  }

  /** Across a sample's line of sight. */
  tangentAt({ normal, isFanned }: Sample): Vector {
    return isFanned ? normalise(addScaled(this.tangent, normal, -dot(this.tangent, normal))) : this.tangent;
  }

  /** The fluid along it that the mesh lacks, shared between its ends. */
  unmeshedVolumes(mesh: AdaptedMesh): [number, number] {
    const volumes: [number, number] = [0, 0];
    for (const { sample, area, widening } of this.edge.isMeshed ? [] : this.stretches) {
      if (sample.film === 0) continue;
      const volume = isMeshedAt(mesh, sample) ? 0 : sample.film * area * widening * sample.gap;
      volumes[0] += (1 - sample.at) * volume;
      volumes[1] += sample.at * volume;
    }
    return volumes;
  }

  /** Widens each gap by what `shift` gives. */
  setGaps(leastGap: number, shift?: (sample: Sample) => number): void {
    [this.resistance, this.inertance, this.throat] = [0, 0, Infinity];
    for (const stretch of this.stretches) {
      const { sample, length, width, isBounded, isDry } = stretch;
      if (isDry) continue;
      if (isBounded) stretch.section = Math.max(arcShare(sample) * (sample.gap + (shift?.(sample) ?? 0)), leastGap);
      const area = stretch.section * width;
      stretch.resistance = (12 * length) / (stretch.section ** 2 * area);
      this.resistance += stretch.resistance;
      this.inertance += (PROFILE * length) / area;
      this.throat = Math.min(this.throat, area);
    }
  }

  /** `slip` is relative to the host, whose own velocity sweeps the part of its skin that faces no wall. */
  drive(slip: Slip, hostVelocity: (place: Vector) => Vector): Drive {
    const { stretches, edge } = this;
    const [from, to] = edge.ends;
    const drive: Drive = { squeezed: [], dragged: [], toEnds: [0, 0], meanDragged: 0 };
    let [total, mean, isPastContact] = [0, 0, false];
    for (const { sample, area, width, resistance, isDry, widening } of stretches) {
      const own = sample.film > 0 ? slip(sample) : undefined;
      const rest = from.film + sample.at * (to.film - from.film) - sample.film;
      const swept = isDry || rest === 0 ? 0 : rest * area * dot(hostVelocity(sample.position), edge.normal);
      const squeezed = swept - (own ? sample.film * area * widening * opening(sample, own) : 0);
      const dragged = own ? (sample.film * sample.gap * width * dot(own, this.tangentAt(sample))) / 2 : 0;
      drive.squeezed.push(squeezed);
      drive.dragged.push(dragged);
      isPastContact ||= isDry;
      if (this.isShut) mean += isPastContact ? 0 : squeezed;
      else {
        mean += ((total + squeezed / 2) * resistance) / this.resistance;
        drive.meanDragged += (dragged * resistance) / this.resistance;
      }
      total += squeezed;
    }
    drive.toEnds = [mean, total - mean];
    return drive;
  }

  /** The pressure in each stretch, and its fall across each. A dry one has none. */
  profile(
    first: number,
    second: number,
    { squeezed, dragged, toEnds, meanDragged }: Drive,
    viscosity: number,
  ): { pressures: number[]; falls: number[] } {
    const { stretches, isShut } = this;
    const share = this.film > 0 ? 1 / this.film : 0;
    let flow = -toEnds[0];
    const falls = stretches.map(({ resistance }, at) => {
      const own = flow + squeezed[at] / 2 - dragged[at] + meanDragged;
      flow += squeezed[at];
      return resistance * (viscosity * share * own + (isShut ? 0 : (first - second) / this.resistance));
    });
    const pressures = stretches.map(() => NaN);
    for (let at = 0, level = first; at < stretches.length && !stretches[at].isDry; level -= falls[at++])
      pressures[at] = level - falls[at] / 2;
    for (let at = stretches.length - 1, level = second; isShut && !stretches[at].isDry; level += falls[at--])
      pressures[at] = level + falls[at] / 2;
    return { pressures, falls };
  }
}
