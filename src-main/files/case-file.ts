import { dirname, resolve } from 'node:path';
import { fileReferences } from '../../solver/case/imported.js';
import { LIMITS } from '../../solver/case/limits.js';
import { placed } from '../../solver/case/placed.js';
import { copyCaseData, type PlainData } from '../../solver/case/plain-data.js';
import { resolveEntries } from '../../solver/case/resolve.js';
import { validateCase } from '../../solver/case/schema/validate.js';
import type { Case } from '../../solver/case/types.js';
import { quote } from '../../solver/case/wording.js';
import { InputError, type Warning } from '../../solver/errors.js';
import { readImports, type CaseImport, type PermitFile } from './case-imports.js';
import { applySetting } from './case-settings.js';
import { CaseText } from './case-text.js';
import { readBytes } from './import/bytes.js';
import { decodeText, encodingWarning } from './import/text.js';

export interface LoadOptions {
  /** Changes to the case, each `KEY=VALUE`, where the key is a name under `define` or a dotted path. */
  set?: readonly string[];
  permit?: PermitFile;
}

export interface LoadedCase {
  case: Case;
  /** The case as it is run: plain data, after the settings. It survives JSON. */
  data: PlainData;
  /** The text of the file, without the settings. */
  text: string;
  /** Absolute. */
  path: string;
  imports: CaseImport[];
  warnings: Warning[];
  /** Adds file and line to an `InputError` that names only a key. Anything else is returned as it is. */
  locate<Thrown>(error: Thrown): Thrown | InputError;
}

/**
 * Loads a case from text that need not be saved. `path` is where it would be: messages name it, and the files that
 * the case names are found from its folder.
 */
export async function loadCaseText(text: string, path: string, options: LoadOptions = {}): Promise<LoadedCase> {
  const caseText = new CaseText(text, path);
  const settings: { key: string; setting: string }[] = [];
  function locate<Thrown>(error: Thrown): Thrown | InputError {
    if (!(error instanceof InputError) || error.place.file) return error;
    const { key } = error.place;
    const isAbout = (set: string) =>
      `${key}.`.startsWith(`${set}.`) || (error.problem.includes('known key') && set.startsWith(`${key}.`));
    const setting = settings.filter((candidate) => isAbout(candidate.key)).at(-1)?.setting;
    const place = !key ? { file: path } : setting ? { file: `--set ${quote(setting)}`, key } : caseText.placeOf(key);
    return new InputError(error.problem, error.remedy, place);
  }

  const warnings = new Map<string, Warning>();
  const warn = (warning: Warning) => void warnings.set(warning.message, warning);
  try {
    const data = copyCaseData(caseText.data());
    for (const setting of options.set ?? []) settings.push({ key: applySetting(data, setting), setting });
    const entries = validateCase(data, warn);
    const { files, imports } = await readImports(fileReferences(entries), dirname(path), options.permit, warn);
    const flowCase = resolveEntries(entries, files, warn);
    return { case: flowCase, data, text, path: resolve(path), imports, warnings: [...warnings.values()], locate };
  } catch (error) {
    throw locate(error);
  }
}

/** Reads a case and the files that it names. Throws an `InputError` with the file, line, cause and remedy. */
export async function loadCase(path: string, options: LoadOptions = {}): Promise<LoadedCase> {
  const doubts: Warning[] = [];
  const text = await readCaseText(path, (message) => doubts.push(encodingWarning(path, message)));
  const loaded = await loadCaseText(text, path, options);
  return { ...loaded, warnings: [...doubts, ...loaded.warnings] };
}

/** The text of a case file in any usual encoding, whether or not it is a valid case. */
export async function readCaseText(path: string, onDoubt?: (message: string) => void): Promise<string> {
  return decodeText(await readBytes(path, LIMITS.caseBytes), onDoubt).catch((error) =>
    Promise.reject(placed(error, { file: path })),
  );
}
