/**
 * The cubic through a table's points with the slopes of Steffen, "A simple method for monotonic interpolation in one
 * dimension". Its speed is continuous, and between two points it stays between their lifts. Without `repeat` it starts
 * and ends at rest; with it, the last lift must equal the first.
 */
export function liftCurve(
  times: readonly number[],
  lifts: readonly number[],
  repeat: boolean,
): (time: number) => { lift: number; speed: number } {
  const last = times.length - 1;
  const start = times[0];
  const end = times[last];
  const width = (interval: number): number => times[interval + 1] - times[interval];
  const chord = (interval: number): number => (lifts[interval + 1] - lifts[interval]) / width(interval);
  const slopes = times.map((_, point) => {
    if (last === 0 || (!repeat && (point === 0 || point === last))) return 0;
    const before = (point + last - 1) % last;
    const after = point % last;
    const parabola = (chord(before) * width(after) + chord(after) * width(before)) / (width(before) + width(after));
    const bound = Math.min(Math.abs(chord(before)), Math.abs(chord(after)), Math.abs(parabola) / 2);
    return (Math.sign(chord(before)) + Math.sign(chord(after))) * bound;
  });

  return (time) => {
    const within = repeat && last > 0 ? time - (end - start) * Math.floor((time - start) / (end - start)) : time;
    if (within <= start) return { lift: lifts[0], speed: slopes[0] };
    if (within >= end) return { lift: lifts[last], speed: slopes[last] };
    const interval = intervalOf(times, within);
    const share = (within - times[interval]) / width(interval);
    const linear = slopes[interval];
    const cubic = linear + slopes[interval + 1] - 2 * chord(interval);
    const quadratic = chord(interval) - linear - cubic;
    const [from, to] = [lifts[interval], lifts[interval + 1]];
    const lift = from + width(interval) * share * (linear + share * (quadratic + share * cubic));
    return {
      // Not even rounding may take a valve through its seat.
      lift: Math.min(Math.max(lift, Math.min(from, to)), Math.max(from, to)),
      speed: linear + share * (2 * quadratic + 3 * share * cubic),
    };
  };
}

function intervalOf(times: readonly number[], time: number): number {
  let low = 0;
  for (let high = times.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
