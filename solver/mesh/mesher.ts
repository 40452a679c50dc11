import type { Side } from '../case/types.js';
import { REST } from '../geometry/motion.js';
import { PlacedBody } from '../geometry/placed-body.js';
import { AdaptedMesh, type Dropped } from './adapted-mesh.js';
import { CutCells } from './cut-cells.js';
import { cutFurther, emptyCut, storeOver, type Cut } from './cut.js';
import type { Grid } from './grid.js';
import { NO_REGION, Regions } from './regions.js';
import { haveSameTopology } from './same-topology.js';
import { CUT, FLUID, LINKS, WHOLE, type Piece } from './types.js';
import { WallPoints } from './wall-points.js';

/** Keeps a body's number free while others are cut. */
export const ABSENT = new PlacedBody({ distance: () => Infinity, crossings: () => undefined }, REST);

/** How many meshes are valid at once: the one being made and those of the past levels. */
const GENERATIONS = 4;

/** Fits the grid to the bodies. The fixed ones are cut once. A mesh depends on the bodies' places alone. */
export class Mesher {
  /** The mesh without the moving bodies. Its regions are not labelled. */
  readonly fixedMesh: AdaptedMesh;
  private readonly fixed: Cut;
  /** The meshes that are still valid, newest first. */
  private readonly recent: AdaptedMesh[] = [];
  private readonly regionStores: Regions[] = [];
  private withdrawn?: Cut;
  private readonly movers: readonly number[];
  private readonly scratch: Uint8Array;

  constructor(
    readonly grid: Grid,
    private readonly sides: readonly Side[],
    bodies: readonly PlacedBody[],
    private readonly moves: readonly boolean[],
  ) {
    this.scratch = new Uint8Array(grid.size);
    const still = [...moves.keys()].filter((body) => !moves[body]);
    this.movers = [...moves.keys()].filter((body) => moves[body]);
    const numbered = bodies.map((placed, body) => (moves[body] ? ABSENT : placed));
    const empty = emptyCut(grid);
    this.fixed = cutFurther(grid, empty, numbered, still, storeOver(grid, empty), this.scratch);
    const points = new WallPoints(grid, this.fixed.points);
    const nothing = { ...this.fixed, pieces: new CutCells(grid, points, 0), points };
    const regions = new Regions(grid, sides);
    this.fixedMesh = new AdaptedMesh(grid, numbered, moves, this.fixed, nothing, regions, nothingDropped());
  }

  adapt(bodies: readonly PlacedBody[]): AdaptedMesh {
    const { grid, recent } = this;
    const store =
      this.withdrawn ?? (recent.length === GENERATIONS ? recent.pop()!.moving : storeOver(grid, this.fixed));
    this.withdrawn = undefined;
    const { flags } = store;
    let moving = cutFurther(grid, this.fixed, bodies, this.movers, store, this.scratch);
    let regions = this.regionsOf(flags);
    const dropped = nothingDropped();
    if (regions.list.some((region) => region.isPocket)) {
      moving = { ...moving, pieces: this.dropPockets(moving, regions, dropped) };
      regions = this.regionsOf(flags);
    }
    const last = recent.at(0);
    const topology = last?.regions === regions && haveSameTopology(last.moving, moving) ? last.topology : undefined;
    recent.unshift(new AdaptedMesh(grid, bodies, this.moves, this.fixed, moving, regions, dropped, topology));
    return recent[0];
  }

  /** Gives up the last mesh, so that the next takes its place. */
  withdraw(): void {
    this.withdrawn = this.recent.shift()!.moving;
  }

  /** The last mesh's regions if they suit, or else those of no valid mesh, labelled anew. */
  private regionsOf(flags: Uint8Array): Regions {
    const { recent, regionStores } = this;
    if (recent.at(0)?.regions.suit(flags)) return recent[0].regions;
    let spare = regionStores.find((store) => recent.every(({ regions }) => regions !== store));
    if (!spare) regionStores.push((spare = new Regions(this.grid, this.sides)));
    return spare.label(flags);
  }

  /** Clears the pockets' flags, and gives the cut's cells without their pieces. */
  private dropPockets({ flags, pieces }: Cut, { labels, list }: Regions, dropped: Dropped): CutCells {
    const isInPocket = (node: number): boolean => labels[node] !== NO_REGION && list[labels[node]].isPocket;
    const kept = new Map<number, readonly Piece[]>();
    for (let node = 0; node < this.grid.size; node++) {
      if (!isInPocket(node)) continue;
      if (flags[node] & WHOLE) dropped.wholeCells.push(node);
      flags[node] &= ~(FLUID | LINKS | WHOLE);
      this.grid.forCellsNear(node, 1, 0, (cell) => {
        if (!(flags[cell] & CUT) || kept.has(cell)) return;
        const before = pieces.get(cell) ?? this.fixed.pieces.get(cell)!;
        dropped.pieces.push(...before.filter((piece) => isInPocket(piece.node)));
        kept.set(
          cell,
          before.filter((piece) => !isInPocket(piece.node)),
        );
      });
    }
    return pieces.replacing(kept);
  }
}

const nothingDropped = (): Dropped => ({ pieces: [], wholeCells: [] });
