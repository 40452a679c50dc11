import { InvalidArgumentError, Option } from 'commander';

export const CASE_HELP = 'a case file, YAML or JSON';

const MOST_THREADS = 256;

/** Parses an option that counts something. */
export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

/** Parses an option that may be given many times. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give a path.');
  return text;
}

export const outOption = (placeholder: string, help: string): Option =>
  new Option(`--out <${placeholder}>`, help).argParser(path).makeOptionMandatory();

export const setOption = (): Option =>
  new Option('--set <KEY=VALUE>', 'change a name under define, or a dotted key; may be repeated').argParser(repeated);

export const threadsOption = (): Option =>
  new Option('--threads <N>', 'threads to solve with (default: as many as help)').argParser(
    wholeNumber(1, MOST_THREADS),
  );
