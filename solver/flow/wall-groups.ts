import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { isOnGridLine } from '../mesh/wall-points.js';

/** The wall points of a topology, by what their velocity depends on. */
export interface WallGroups {
  /** By body: the points that touch nothing else, wherever they go. */
  readonly plain: number[][];
  readonly others: number[];
}

export function groupWallPoints(mesh: AdaptedMesh): WallGroups {
  const { grid, wallContacts, wallKeys, wallPositions } = mesh;
  const groups: WallGroups = { plain: mesh.bodies.map(() => []), others: [] };
  for (let slot = grid.size, at = 0; slot < mesh.slotCount; slot++, at++) {
    if (!mesh.isActive(slot)) continue;
    // A corner may come to lie on a side and keep its key.
    const isOnSide = grid.isOnAnySide(wallPositions[3 * at], wallPositions[3 * at + 1], wallPositions[3 * at + 2]);
    const isPlain = wallContacts[at].length === 1 && isOnGridLine(wallKeys[at]) && !isOnSide;
    (isPlain ? groups.plain[wallContacts[at][0].body] : groups.others).push(slot);
  }
  return groups;
}
