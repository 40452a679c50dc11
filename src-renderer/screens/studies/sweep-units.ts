const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const BARE = new RegExp(`^${NUMBER}$`, 'i');
const QUANTITY = new RegExp(String.raw`^${NUMBER}\s*([\p{L}°%][^-+()]*)$`, 'iu');

/** The unit of a value such as `80 mm`. A plain number or a formula has none. */
export const unitOf = (value = ''): string | undefined => (BARE.test(value) ? undefined : QUANTITY.exec(value)?.[1]);

/** Gives the plain numbers of a list a unit. Whoever varies 80 mm by "70, 90" does not mean metres. */
export function inUnit(list: string, unit?: string): string {
  if (!unit || list.includes('(')) return list;
  return list
    .split(',')
    .map((value) => (BARE.test(value.trim()) ? `${value.trim()} ${unit}` : value))
    .join(',');
}
