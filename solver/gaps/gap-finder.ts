import type { Case } from '../case/types.js';
import { FIRST_BODY } from '../fem/band.js';
import { PlacedBody } from '../geometry/placed-body.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Grid } from '../mesh/grid.js';
import { FilmExtent } from './film-extent.js';
import { joinFilm } from './film-joints.js';
import { filmWidthsOf, type FilmWidths } from './film-widths.js';
import type { GapMap } from './gap-map.js';
import { isInPlace, SampleStore } from './sample-store.js';
import { Sight } from './sight.js';
import { Skins } from './skin.js';

const MOST_OUTLOOKS = 1e4;

/** Finds each mesh's gaps. */
export class GapFinder {
  private readonly grid: Grid;
  private readonly widths: FilmWidths;
  private readonly skins: Skins;
  private readonly samples: SampleStore;
  /** By body. Of two walls, the one of higher rank is the host. The grid's sides have the lowest. */
  private readonly ranks: number[];
  /** For a fixed body, once it is known: whether it is the host of any gap. */
  private readonly isHost: boolean[] = [];
  /** By body and by the bodies' rounded places: whether anything lay ahead of it. */
  private readonly outlooks = new Map<string, boolean>();
  private last?: { mesh: AdaptedMesh; map?: GapMap };

  /** Any mesh of the case will do. */
  constructor(
    private readonly flowCase: Case,
    { grid, moves, fixed }: AdaptedMesh,
  ) {
    this.grid = grid;
    const { bodies } = flowCase;
    this.widths = filmWidthsOf(flowCase, grid);
    this.skins = new Skins(grid, moves, fixed.pieces, this.widths.reach);
    this.samples = new SampleStore(grid, flowCase.method.leastGap);
    const kinds = [undefined, 'crank', 'formula', 'table', 'free'];
    this.ranks = bodies.map(({ motion }, body) => (kinds.indexOf(motion?.type) + 1) * bodies.length - body);
  }

  /** Nothing if there is no gap. */
  find(mesh: AdaptedMesh): GapMap | undefined {
    const { last } = this;
    const isSame =
      last?.mesh.topology === mesh.topology && mesh.bodies.every((body, at) => isInPlace(body, last.mesh.bodies[at]));
    this.last = { mesh, map: isSame ? last.map : this.map(mesh) };
    return this.last.map;
  }

  /** Spares most steps the cut of a sliding body: if it has no gap a cell to either side of here, it has none here. */
  private mayHost(body: number, bodies: readonly PlacedBody[]): boolean {
    const { outlooks, ranks } = this;
    const cell = this.grid.leastWidth();
    const isWanted = (other: number): boolean => ranks[other] <= ranks[body];
    if (bodies.some(({ pose }, other) => isWanted(other) && pose.angle !== 0)) return true;
    if (outlooks.size > MOST_OUTLOOKS) outlooks.clear();
    return [Math.floor, Math.ceil].some((round) => {
      const rounded = bodies.map(({ shape, pose }) => {
        const [x, y, z] = pose.displacement.map((part) => cell * round(part / cell));
        return new PlacedBody(shape, { ...pose, displacement: [x, y, z] });
      });
      const key = `${body} ${rounded.filter((_, other) => isWanted(other)).map(({ pose }) => pose.displacement)}`;
      const others = rounded.filter((_, other) => other !== body && isWanted(other));
      if (!outlooks.has(key)) outlooks.set(key, this.skins.faces(body, rounded, others));
      return outlooks.get(key);
    });
  }

  private map(mesh: AdaptedMesh): GapMap | undefined {
    const { ranks, flowCase } = this;
    const sight = new Sight(this.grid, flowCase.sides, mesh.bodies, flowCase.method.leastGap, this.widths);
    const extent = new FilmExtent(flowCase.sides, mesh, this.samples.for(mesh.bodies, sight), ranks);
    for (const body of [...ranks.keys()].sort((a, b) => ranks[b] - ranks[a])) {
      const isFaced = extent.faced.has(FIRST_BODY + body);
      if (!isFaced && this.isHost[body] === false) continue;
      if (!isFaced && mesh.moves[body] && !this.mayHost(body, mesh.bodies)) continue;
      const others = mesh.bodies.filter((_, other) => other !== body && (isFaced || ranks[other] < ranks[body]));
      const skin = this.skins.of(body, mesh.bodies, others);
      const hasPassages = skin !== undefined && extent.add(skin);
      if (mesh.moves[body] || isFaced || hasPassages) continue;
      // Only fixed walls rank below a fixed body, but a moving one may hide its gap for now.
      if (skin) continue;
      this.isHost[body] = false;
      this.skins.forget(body);
    }
    return extent.passages.size > 0 ? joinFilm(mesh, sight, extent) : undefined;
  }
}
