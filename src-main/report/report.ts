import { mkdirSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { InputError } from '../../solver/errors.js';
import { RECORD_FILES } from '../files/output/format.js';
import { writeWhole } from '../files/output/whole-file.js';
import { writeRefusal } from '../files/output/write-failure.js';
import { kindOfFolder, readSeries } from '../study/record.js';
import type { Report, Section } from './document.js';
import { htmlOf } from './html.js';
import { readRun, type Permit } from './run-data.js';
import { runSections } from './run-report.js';
import { studySections } from './study-report.js';
import { sweepSections } from './sweep-report.js';

export type ReportFormat = 'pdf' | 'html';

export interface ReportOptions extends Permit {
  /** Heard between the stages. The promise then rejects with its reason, and nothing is written. */
  signal?: AbortSignal;
  /** Called as each stage begins. */
  onProgress?: (stage: 'drawing' | 'typesetting') => void;
  onNotice?: (notice: string) => void;
}

const FORMATS: Record<string, ReportFormat> = { '.pdf': 'pdf', '.html': 'html', '.htm': 'html' };
const KINDS = { run: 'Simulation report', study: 'Refinement study', sweep: 'Parameter sweep' };
/** Letters that the PDF's fonts lack. */
const UNPRINTABLE = /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}])\p{L}|\p{Emoji_Presentation}/u;

type Contents = [about: { title: string; version: string }, sections: Section[]];

async function contentsOf(folder: string, kind: keyof typeof KINDS, permit: Permit): Promise<Contents> {
  if (kind === 'run') {
    const run = await readRun(folder, permit);
    return [run.summary, runSections(run)];
  }
  const series = await readSeries(folder, kind);
  return [
    series,
    await (series.kind === 'study' ? studySections(series, folder, permit) : sweepSections(series, folder, permit)),
  ];
}

async function compose(folder: string, permit: Permit): Promise<Report> {
  const kind = kindOfFolder(folder);
  if (!kind) {
    throw new InputError('There is no run, study or sweep here.', 'Name the folder that --out was given.', {
      file: folder,
    });
  }
  const [{ title, version }, sections] = await contentsOf(folder, kind, permit);
  const date = statSync(join(folder, RECORD_FILES[kind])).mtime.toLocaleDateString('en-GB', { dateStyle: 'long' });
  const origin = `Computed with Kolben ${version}  ·  ${date}`;
  return { kind: KINDS[kind], title, origin, sections: sections.filter(({ blocks }) => blocks.length > 0) };
}

/** The report of the run, study or sweep in a folder, as the bytes of a file. */
export async function renderReport(
  folder: string,
  format: ReportFormat,
  options: ReportOptions = {},
): Promise<Uint8Array> {
  const { signal, onProgress, onNotice } = options;
  signal?.throwIfAborted();
  onProgress?.('drawing');
  const report = await compose(folder, options);
  signal?.throwIfAborted();
  onProgress?.('typesetting');
  if (format === 'html') return Buffer.from(htmlOf(report));
  const [letter] = UNPRINTABLE.exec(JSON.stringify(report)) ?? [];
  if (letter)
    onNotice?.(`A PDF prints Latin, Greek and Cyrillic letters, and not "${letter}". An HTML report shows all.`);
  const bytes = await (await import('./pdf.js')).pdfOf(report);
  signal?.throwIfAborted();
  return bytes;
}

/** Writes it in the format that the file's name ends in. */
export async function writeReport(folder: string, file: string, options: ReportOptions = {}): Promise<void> {
  const format = FORMATS[extname(file).toLowerCase()];
  if (!format) throw new InputError('A report is a PDF or an HTML file.', 'End its name in .pdf or .html.', { file });
  const bytes = await renderReport(folder, format, options);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeWhole(file, [bytes]);
  } catch (error) {
    throw writeRefusal(error, file);
  }
}
