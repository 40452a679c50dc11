const MEGABYTE = 2 ** 20;

/** The most that Kolben reads. `docs/input-files.md` lists them. */
export const LIMITS = {
  caseBytes: MEGABYTE,
  tableBytes: 10 * MEGABYTE,
  drawingBytes: 20 * MEGABYTE,
  surfaceBytes: 100 * MEGABYTE,
  lines: 4_000_000,
  importedFiles: 100,
  nesting: 40,
  aliases: 200,
  values: 50_000,
  formulaLength: 2000,
  definitions: 1000,
  bodies: 200,
  probes: 1000,
  tableRows: 200_000,
  tableLineLength: 2000,
  outlinePoints: 200_000,
  partsPerFile: 500,
  drawingValues: 2_000_000,
  drawingPoints: 500_000,
  triangles: 1_000_000,
  cellsPerAxis: 1_000_000,
  frames: 100_000,
  steps: 100_000_000,
  /** Beyond this size, powers of a number overflow. */
  magnitude: 1e30,
} as const;
