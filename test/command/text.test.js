import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { shellWord } from '../../src-main/cli/terminal.js';
import { csvRow, plainText } from '../../src-main/files/output/csv.js';
import { planLines } from '../../src-main/files/output/lines.js';

const awkward = fc.string({ unit: fc.constantFrom(...'=+-@\'",;\t\r\n /\\.:<>&aAéЖ😀\0'), minLength: 1 });

test('any text comes back from CSV unchanged, and never starts as a formula does', () => {
  const property = fc.property(fc.array(awkward, { minLength: 1 }), (texts) => {
    const [cells] = Papa.parse(csvRow(texts), { delimiter: ',', newline: '\n' }).data;
    expect(cells.map(plainText)).toEqual(texts);
    for (const cell of cells) expect(cell).not.toMatch(/^\s*[=+\-@]/);
  });
  fc.assert(property, { seed: 1 });
});

test('negative numbers stay numbers, and what is not finite is an empty cell', () => {
  expect(csvRow([-1.5e-9, NaN, undefined, -Infinity, '-1'])).toBe("-1.5e-9,,,,'-1\n");
});

test('any names of lines give distinct, plain file names', () => {
  const files = (names) => {
    const lines = names.map((name) => ({ name, from: [0, 0, 0], to: [1, 0, 0] }));
    return planLines({ output: { lines }, grid: [Float64Array.of(0, 1)] }).map(({ file }) => file);
  };
  expect(files(['Mitte', 'mitte', '../up', 'Ось'])).toEqual([
    'line-Mitte.csv',
    'line-mitte-2.csv',
    'line-_up.csv',
    'line-Ось.csv',
  ]);
  const property = fc.property(fc.array(awkward), (names) => {
    expect(new Set(files(names).map((file) => file.toLowerCase())).size).toBe(names.length);
    for (const file of files(names)) expect(file).toMatch(/^line-[\p{L}\p{N}_-]{1,44}\.csv$/u);
  });
  fc.assert(property, { seed: 2 });
});

test('a suggested setting is quoted for any shell, and never so that one expands it', () => {
  const words = ['n=20', 'bore=80 mm', "title=$HOME's"];
  expect(words.map(shellWord)).toEqual(['n=20', '"bore=80 mm"', `'title=$HOME'\\''s'`]);
});
