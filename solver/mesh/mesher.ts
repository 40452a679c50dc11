import type { Side } from '../case/types.js';
import { REST } from '../geometry/motion.js';
import { PlacedBody } from '../geometry/placed-body.js';
import { AdaptedMesh, type Dropped } from './adapted-mesh.js';
import { cutFurther, emptyCut, type Cut } from './cut.js';
import type { Grid } from './grid.js';
import { haveSameLinks, NO_REGION, Regions } from './regions.js';
import { haveSameTopology } from './same-topology.js';
import { CUT, FLUID, LINKS, WHOLE } from './types.js';
import { WallPoints } from './wall-points.js';

/** Keeps a moving body's number free while the fixed ones are cut. */
const ABSENT = new PlacedBody({ distance: () => Infinity, crossings: () => undefined }, REST);

/** How many meshes are valid at once: the one being made and those of the past levels. */
const GENERATIONS = 4;

/** Fits the grid to the bodies. The fixed ones are cut once. A mesh depends on the bodies' places alone. */
export class Mesher {
  /** The mesh without the moving bodies. Its regions are not labelled. */
  readonly fixedMesh: AdaptedMesh;
  private readonly fixed: Cut;
  private readonly stores: { flags: Uint8Array; labelled: Uint8Array; regions: Regions }[] = [];
  private readonly scratch: Uint8Array;
  private made = 0;
  private last?: AdaptedMesh;

  constructor(
    readonly grid: Grid,
    private readonly sides: readonly Side[],
    bodies: readonly PlacedBody[],
    private readonly moves: readonly boolean[],
  ) {
    this.scratch = new Uint8Array(grid.size);
    const still = bodies.filter((_, body) => !moves[body]);
    const numbered = bodies.map((placed, body) => (moves[body] ? ABSENT : placed));
    this.fixed = cutFurther(grid, emptyCut(grid), numbered, still, new Uint8Array(grid.size), this.scratch);
    const nothing = { ...this.fixed, pieces: new Map(), points: new WallPoints(grid, this.fixed.points) };
    this.fixedMesh = new AdaptedMesh(
      grid,
      numbered,
      moves,
      this.fixed,
      nothing,
      new Regions(grid, sides),
      nothingDropped(),
    );
  }

  adapt(bodies: readonly PlacedBody[]): AdaptedMesh {
    const { grid } = this;
    const store = (this.stores[this.made++ % GENERATIONS] ??= {
      flags: new Uint8Array(grid.size),
      labelled: new Uint8Array(grid.size),
      regions: new Regions(grid, this.sides),
    });
    const added = bodies.filter((_, body) => this.moves[body]);
    const moving = cutFurther(grid, this.fixed, bodies, added, store.flags, this.scratch);
    const label = (): void => {
      if (haveSameLinks(store.flags, store.labelled)) return;
      const alike = this.stores.find(({ labelled }) => haveSameLinks(store.flags, labelled));
      if (alike) store.regions.copy(alike.regions);
      else store.regions.label(store.flags);
      store.labelled.set(store.flags);
    };
    label();
    const dropped = this.dropPockets(moving, store.regions);
    if (dropped.pieces.length > 0) label();
    const { last } = this;
    const topology = last && haveSameTopology(last.moving, moving) ? last.topology : {};
    return (this.last = new AdaptedMesh(
      grid,
      bodies,
      this.moves,
      this.fixed,
      moving,
      store.regions,
      dropped,
      topology,
    ));
  }

  private dropPockets({ flags, pieces }: Cut, { labels, list }: Regions): Dropped {
    const dropped = nothingDropped();
    if (!list.some((region) => region.isPocket)) return dropped;
    const isInPocket = (node: number): boolean => labels[node] !== NO_REGION && list[labels[node]].isPocket;
    for (let node = 0; node < this.grid.size; node++) {
      if (!isInPocket(node)) continue;
      if (flags[node] & WHOLE) dropped.wholeCells.push(node);
      flags[node] &= ~(FLUID | LINKS | WHOLE);
      this.grid.forCellsNear(node, 1, 0, (cell) => {
        if (!(flags[cell] & CUT)) return;
        const before = pieces.get(cell) ?? this.fixed.pieces.get(cell)!;
        const kept = before.filter((piece) => !isInPocket(piece.node));
        dropped.pieces.push(...before.filter((piece) => !kept.includes(piece)));
        pieces.set(cell, kept);
      });
    }
    return dropped;
  }
}

const nothingDropped = (): Dropped => ({ pieces: [], wholeCells: [] });
