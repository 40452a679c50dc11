import type { Side } from '../case/types.js';
import { FIRST_BODY } from '../fem/band.js';
import { NONE } from '../kernels/layout.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { besideShare } from './nodes-in-gaps.js';
import { isDry, narrowestOf } from './sampling.js';
import type { Sample, Skin, SkinEdge, SkinPoint } from './skin.js';
import { matchWalls, type WallMatch } from './wall-match.js';

/** The film runs on for this many edges to find the mesh. */
const FARTHEST_MOUTH = 4;

const greatest = (samples: readonly Sample[], key: 'film' | 'carried'): number =>
  samples.reduce((most, sample) => Math.max(most, sample[key]), 0);

/** How far the films reach over the bodies' skins, and their share at each wall point. */
export class FilmExtent {
  /** The surfaces that a passage has across from it. */
  readonly faced = new Set<number>();
  readonly edges = new Set<SkinEdge>();
  readonly passages = new Set<SkinEdge>();
  private readonly guested = new Set<SkinEdge>();
  readonly shares = new Map<number, number>();
  /** The least shares of other bodies' wall points in a piece with the film's, where a facet may join the two walls. */
  private readonly claimed = new Map<number, number>();
  readonly skins: Skin[] = [];
  /** Pairs of a host's surface and the body across from it. */
  private readonly hosts = new Set<number>();

  constructor(
    private readonly sides: readonly Side[],
    private readonly mesh: AdaptedMesh,
    private readonly sample: (edge: SkinEdge) => Sample[],
    private readonly ranks: readonly number[],
  ) {}

  /** Returns whether the skin has any passage. Skins must come in the order of their ranks. */
  add(skin: Skin): boolean {
    const facing = skin.edges.filter((edge) => edge.mayFace && greatest(this.samplesOf(edge), 'carried') > 0);
    const barred = new Set(facing.filter((edge) => this.reachesBarredSide(edge)).map((edge) => this.across(edge)));
    const [{ body }] = skin.points;
    const hosted = facing.filter((edge) => !barred.has(this.across(edge)) && this.isHostOf(body, this.across(edge)));
    const guested = facing.filter((edge) => this.hosts.has(this.across(edge) * this.ranks.length + body));
    if (hosted.length + guested.length === 0) return false;
    this.skins.push(skin);
    const matches = matchWalls(this.mesh, skin);
    for (const edge of [...hosted, ...guested]) this.addFacing(edge);
    for (const edge of guested) this.guested.add(edge);
    for (const edge of hosted) {
      this.passages.add(edge);
      this.faced.add(this.across(edge));
      if (this.across(edge) >= FIRST_BODY)
        this.hosts.add((FIRST_BODY + body) * this.ranks.length + this.across(edge) - FIRST_BODY);
    }
    for (const { slot, nearest } of matches) nearest.film = Math.max(nearest.film, this.claimed.get(slot) ?? 0);
    this.spreadToMesh(skin);
    this.addMouths(hosted.flatMap(({ ends }) => ends));
    for (const point of skin.points) if (point.film > 0) for (const edge of point.edges) this.include(edge);
    this.shareWithMesh(skin, matches);
    return hosted.length > 0;
  }

  private samplesOf(edge: SkinEdge): Sample[] {
    return (edge.samples ??= this.sample(edge));
  }

  private include(edge: SkinEdge): void {
    this.samplesOf(edge);
    this.edges.add(edge);
  }

  /** The surface across the narrowest open part of an edge. */
  private across({ samples }: SkinEdge): number {
    return narrowestOf(samples!).surface;
  }

  private isHostOf(body: number, surface: number): boolean {
    return surface !== NONE && (surface < FIRST_BODY || this.ranks[surface - FIRST_BODY] < this.ranks[body]);
  }

  /** A film cannot take a given profile, nor go on at a periodic side. Such a gap is left to the mesh. */
  private reachesBarredSide({ ends }: SkinEdge): boolean {
    const { grid } = this.mesh;
    return this.sides.some(
      ({ type }, side) =>
        (type === 'velocity' || type === 'periodic') &&
        ends.some(({ position }) => position[side >> 1] === grid.sideCoordinate(side)),
    );
  }

  private addFacing(edge: SkinEdge): void {
    const samples = edge.samples!;
    const most = greatest(samples, 'film');
    const own = [samples[0], samples.at(-1)!].map(({ gap, film }) => (gap === 0 ? most : film));
    // A throat between the two ends is the film's too.
    const rise = most - Math.max(...own);
    edge.ends.forEach((point, end) => (point.film = Math.max(point.film, own[end] + rise, besideShare(most))));
    this.edges.add(edge);
  }

  /** The film takes over from a gap's rim as far as the mesh's wall is not the skin. */
  private spreadToMesh(skin: Skin): void {
    let points = skin.points.filter(({ film }) => film > 0);
    for (let steps = 0; steps < FARTHEST_MOUTH && points.length > 0; steps++) {
      const reached = new Set<SkinPoint>();
      for (const point of points)
        for (const edge of point.edges) {
          const far = edge.ends[+(edge.ends[0] === point)];
          if (far.film >= point.film || (edge.isMeshed && !far.isShared)) continue;
          const samples = this.samplesOf(edge);
          if (samples.every(isDry)) continue;
          far.film = point.film;
          if (!samples.some(isDry)) reached.add(far);
        }
      points = [...reached];
    }
  }

  /** Adds the edges round a gap's rim, out to the first points that have no share. */
  private addMouths(ends: SkinPoint[]): void {
    const points = new Set(ends);
    for (const point of points)
      for (const edge of point.film > 0 ? point.edges : []) {
        const samples = this.samplesOf(edge);
        if (this.passages.has(edge) || samples.every(isDry)) continue;
        // Another body's film serves that edge, so it is followed only in search of the mesh.
        if (this.guested.has(edge) && point.slot !== undefined) continue;
        this.passages.add(edge);
        if (!samples.some(isDry)) for (const end of edge.ends) points.add(end);
      }
  }

  /** A wall point that is not the skin's, such as the tip of a wedge, has the share of the nearest that is. */
  private shareWithMesh(skin: Skin, matches: readonly WallMatch[]): void {
    const { shares, mesh, ranks } = this;
    const own = new Set(skin.points.map(({ slot }) => slot));
    const raise = (slot: number, { body, film }: SkinPoint): void => {
      // Where two bodies meet, the one that moves decides, since the film must take over just what it sweeps.
      const isOutranked = mesh.wallContacts[slot - mesh.grid.size].some(
        (other) => ranks[other.body] > ranks[body] && mesh.moves[other.body],
      );
      if (!isOutranked && film > (shares.get(slot) ?? 0)) shares.set(slot, film);
    };
    for (const point of skin.points) if (point.slot !== undefined) raise(point.slot, point);
    for (const { slot, nearest, piece } of matches) {
      if (!own.has(slot)) raise(slot, nearest);
      for (const point of nearest.film > 0 ? piece.points : []) {
        const contacts = mesh.wallContacts[point.slot - mesh.grid.size];
        if (contacts?.every(({ body }) => ranks[body] < ranks[nearest.body]))
          this.claimed.set(point.slot, Math.max(this.claimed.get(point.slot) ?? 0, nearest.film));
      }
    }
  }
}
