/** A number for people to read: four significant digits, with an exponent only where it saves room. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** The digits that it takes to tell apart values of the given size that lie `step` apart. */
export function digitsFor(size: number, step: number): number {
  return step > 0 && size > 0 ? Math.min(12, Math.max(3, Math.ceil(Math.log10(size / step)) + 2)) : 4;
}

export interface Unit {
  name: string;
  /** In SI. */
  size: number;
}

const prefixed = (base: string, extent: number, least: number): Unit => {
  if (extent >= least || extent === 0) return { name: base, size: 1 };
  return extent >= least * 1e-3 ? { name: `m${base}`, size: 1e-3 } : { name: `µ${base}`, size: 1e-6 };
};

export const lengthUnit = (extent: number): Unit => prefixed('m', extent, 0.9);
export const timeUnit = (duration: number): Unit => prefixed('s', duration, 0.5);

export const formatIn = (value: number, unit: Unit, digits = 4): string =>
  `${formatNumber(value / unit.size, digits)} ${unit.name}`;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

export const formatCount = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const formatBytes = (bytes: number): string =>
  bytes < 1e9 ? `${Math.max(1, Math.round(bytes / 1e6))} MB` : `${formatNumber(bytes / 1e9, 2)} GB`;

/** At most about `count` round values between two ends. */
export function roundTicks(from: number, to: number, count: number): number[] {
  const rough = (to - from) / count;
  if (!(rough > 1e-13 * Math.abs(to))) return [from];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/** A title as a file name that every system accepts. */
export function fileNameOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = [...words.join('-')].slice(0, 48).join('').replace(/-$/, '');
  return /^(|con|prn|aux|nul|com\d|lpt\d)$/.test(name) ? `case${name && `-${name}`}` : name;
}

/** The advection scheme's numerical diffusion at a case's given speeds, beside its kinematic viscosity. */
export function formatDiffusion({
  numerical,
  physical,
  isStreamline,
}: {
  numerical?: number;
  physical: number;
  isStreamline?: boolean;
}): string {
  const viscosity = `viscosity ${formatNumber(physical, 2)} m²/s`;
  if (numerical === undefined) return `none (${viscosity})`;
  if (isStreamline)
    return `${numerical ? `up to about ${formatNumber(numerical, 2)} m²/s` : 'only'} along the flow, on what is too fine for the grid (${viscosity})`;
  return `${numerical ? `about ${formatNumber(numerical, 2)} m²/s` : 'unknown before the run'} (${viscosity})`;
}
