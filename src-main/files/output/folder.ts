import { appendFileSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../solver/errors.js';
import { FRAME_INDEX_FILE, HISTORY_FILE, STATISTICS_FILE, SUMMARY_FILE } from './format.js';
import { lockFolder, type Lock } from './lock.js';
import { explainWriteFailure, writeWhole, type Content } from './whole-file.js';

/** Lists the files that Kolben wrote, one a line. A name goes in before its file exists. */
const LEDGER_FILE = '.kolben-files';
const DRAFT_FILE = '.kolben-draft';

const FIXED_NAMES = [SUMMARY_FILE, HISTORY_FILE, FRAME_INDEX_FILE, STATISTICS_FILE];
const NUMBERED_NAME = /^(frame-\d{5,}\.vtu|checkpoint-\d{8,}\.bin)$/;

/** A locked folder, in which only the files that Kolben wrote can be changed or deleted. */
export class OutputFolder {
  private readonly owned: Set<string>;

  private constructor(
    readonly path: string,
    readonly lock: Lock,
  ) {
    const listed = new Set(this.sizeOf(LEDGER_FILE) ? readFileSync(join(path, LEDGER_FILE), 'utf8').split('\n') : []);
    // Some file systems list accented names decomposed.
    const present = readdirSync(path).map((name) => name.normalize());
    this.owned = new Set(present.filter((name) => listed.has(name)));
  }

  /** Creates and locks the folder. Refuses if someone else's file has a name that a run needs, or one of `names`. */
  static async open(path: string, names: readonly string[]): Promise<OutputFolder> {
    let lock: Lock | undefined;
    try {
      mkdirSync(path, { recursive: true });
      lock = await lockFolder(path);
      const folder = new OutputFolder(path, lock);
      const numbered = readdirSync(path).filter((name) => NUMBERED_NAME.test(name));
      for (const name of [...FIXED_NAMES, ...names, ...numbered]) folder.refuseForeign(name);
      return folder;
    } catch (error) {
      lock?.release();
      const failure = explainWriteFailure(error);
      throw failure ? new InputError(failure.problem, failure.remedy, { file: path }) : error;
    }
  }

  get files(): string[] {
    return [...this.owned];
  }

  sizeOf(name: string): number | undefined {
    return lstatSync(join(this.path, name), { throwIfNoEntry: false })?.size;
  }

  write(name: string, content: Content): void {
    this.claim(name);
    this.replace(name, content);
  }

  /** Adds all of the text or none of it. */
  append(name: string, text: string): void {
    this.claim(name);
    this.extend(name, text);
  }

  truncate(name: string, bytes: number): void {
    this.claim(name);
    truncateSync(join(this.path, name), bytes);
  }

  /** Deletes those of the files that Kolben wrote, in the order given. */
  remove(names: readonly string[]): void {
    const ours = names.filter((name) => this.owned.has(name));
    for (const name of ours) {
      rmSync(join(this.path, name), { force: true });
      this.owned.delete(name);
    }
    if (ours.length > 0) this.replace(LEDGER_FILE, this.files.map((name) => `${name}\n`).join(''));
  }

  private claim(name: string): void {
    if (this.owned.has(name)) return;
    this.refuseForeign(name);
    this.extend(LEDGER_FILE, `${name}\n`);
    this.owned.add(name);
  }

  private refuseForeign(name: string): void {
    if (this.owned.has(name) || this.sizeOf(name) === undefined) return;
    throw new InputError(
      'A run needs this name, and Kolben has no record of writing the file that has it.',
      'Move the file away or choose another output folder.',
      { file: join(this.path, name) },
    );
  }

  private replace(name: string, content: Content): void {
    writeWhole(join(this.path, name), content, join(this.path, DRAFT_FILE));
  }

  private extend(name: string, text: string): void {
    const size = this.sizeOf(name);
    if (size === undefined) return this.replace(name, text);
    try {
      appendFileSync(join(this.path, name), text);
    } catch (error) {
      truncateSync(join(this.path, name), size);
      throw error;
    }
  }
}
