import type { SkinEdge, SkinPoint } from './skin.js';

/** Where a mesh has narrow gaps. Of a gap's two walls, one is its host, and the film lies on that one's skin. */
export interface GapMap {
  /** Whether the gaps' flow is so fast that the fluid slips along the mesh's walls. */
  readonly isSlipping: boolean;
  /** Every edge, of a host or not, that has any of the film or ends where it is. They have their samples. */
  readonly edges: readonly SkinEdge[];
  /** Those that the film flows along. */
  readonly passages: readonly SkinEdge[];
  /** Those of the skins that have a film. */
  readonly facets: readonly (readonly SkinPoint[])[];
  /** Every point with a share of the film, or at the end of a passage. */
  readonly points: readonly SkinPoint[];
  /** For those of them that end no passage: the nearest that does. They have its pressure, if the mesh has none for them. */
  readonly leaders: ReadonlyMap<SkinPoint, SkinPoint>;
  /** The film's share of the flow, at the mesh's slots where it has any. */
  readonly shares: ReadonlyMap<number, number>;
  /** For such a slot that ends no passage: the slot whose pressure it follows. */
  readonly ties: ReadonlyMap<number, number>;
  /** Neighbouring nodes that are tied to the films of two hosts. Neither film carries the flow between them. */
  readonly bridges: readonly (readonly [number, number])[];
  /** For the other nodes beside the film: the nearest end of a passage, which they feed. */
  readonly mouths: ReadonlyMap<number, SkinPoint>;
}
