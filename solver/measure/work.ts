/** A force, or a pressure, and the place or the volume that goes with it. */
export type Stroke = readonly [force: number, place: number];

/**
 * ∫ force d(place) over the newest step. `times` and `strokes` are newest first. With three of them both are taken
 * as parabolas in time: a cycle's net work may be a thousandth of a stroke's, which the trapezoidal rule would spoil.
 */
export function workOfStep(times: readonly number[], strokes: readonly Stroke[]): number {
  if (strokes.length < 2) return 0;
  const [now, before, first] = strokes;
  const [force, place] = [now[0] - before[0], now[1] - before[1]];
  const trapezoid = (before[0] + force / 2) * place;
  if (!first) return trapezoid;
  const [step, lastStep] = [times[0] - times[1], times[1] - times[2]];
  const bend = (force * (before[1] - first[1]) - place * (before[0] - first[0])) * (step / lastStep);
  return trapezoid - (bend * step) / (step + lastStep) / 6;
}
