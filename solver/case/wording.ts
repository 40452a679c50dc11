import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** The user's text for a message: on one line, and cut short. */
export function quote(text: unknown): string {
  const whole = String(text);
  const shown = whole.length > LONGEST_QUOTE ? `${whole.slice(0, LONGEST_QUOTE)}…` : whole;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}

/** Text without its letter case and the encoding of its accents, to compare names by. */
export const folded = (text: string): string => text.normalize('NFKC').trim().toLowerCase();

export const figure = (value: number): string => String(Number(value.toPrecision(6)));

export const count = (value: number): string => value.toLocaleString('en-US');

export const coordinates = (point: Iterable<number>): string => `(${Array.from(point, figure).join(', ')})`;

export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const letters = (text: string) => [...text].sort().join('');
  let best: string | undefined;
  let least = Math.floor(typed.length / 2.5) + 1;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const related = typed.length > 2 && lower.length > 2 && (lower.includes(typed) || typed.includes(lower));
    const edits = Math.min(distance(typed, lower), related || letters(typed) === letters(lower) ? 1 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** The remedy for a word that is not among the known ones. */
export function suggest(word: string, known: readonly string[]): string {
  const match = nearest(word, known);
  return match === undefined ? `Use ${alternatives(known.slice(0, 40))}.` : `Did you mean "${match}"?`;
}
