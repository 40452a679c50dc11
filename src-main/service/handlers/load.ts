import type { CaseText } from '../../../src-shared/api/data.js';
import { loadCaseText, type LoadedCase } from '../../files/case-file.js';
import { confine } from '../access.js';
import type { Scope } from '../tasks.js';

/** Loads a case that may name files in the opened folders only. What `use` throws gets its line in the text. */
export async function withCase<Result>(
  { path, text }: CaseText,
  { folders }: Scope,
  use: (loaded: LoadedCase) => Result | Promise<Result>,
): Promise<Result> {
  const loaded = await loadCaseText(text, path, { permit: (file) => confine(folders, file) });
  try {
    return await use(loaded);
  } catch (error) {
    throw loaded.locate(error);
  }
}
