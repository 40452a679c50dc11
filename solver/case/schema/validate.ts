import { InputError, type Warning } from '../../errors.js';
import { copyCaseData, type PlainData } from '../plain-data.js';
import { folded, quote } from '../wording.js';
import { CASE_FORMAT, caseSchema, type CaseEntries } from './case.js';
import { explain, flatten, listPossible, optionsOf, valueAt, type Issue } from './issues.js';

/** Of one round. A generated case may repeat a word thousands of times. */
const SPELLINGS_TOLD = 10;

function checkFormat({ format }: PlainData): void {
  if (typeof format !== 'object' && Number(format) > CASE_FORMAT) {
    const problem = `The case has format ${Number(format)}, and this version of Kolben reads format ${CASE_FORMAT}.`;
    throw new InputError(problem, 'Open it with a newer Kolben.', { key: 'format' });
  }
}

/** Mends a choice that is right but for its letter case, such as `3D`, and returns the warning that says so. */
function respell(issue: Issue, data: PlainData): Warning | undefined {
  const value = valueAt(data, issue.path);
  if (typeof value !== 'string') return undefined;
  const word = optionsOf(issue).find((option) => folded(option) === folded(value));
  if (word === undefined || word === value || issue.path[0] === 'format') return undefined;
  (valueAt(data, issue.path.slice(0, -1)) as Record<PropertyKey, unknown>)[issue.path.at(-1)!] = word;
  const message = `${quote(value)} is read as "${word}".`;
  return { code: 'spelling', message: `${issue.path.join('.')}: ${message}` };
}

/** Checks the keys and the types of their values. A misspelt key is reported before the gap that it leaves. */
export function validateCase(input: unknown, warn: (warning: Warning) => void = () => {}): CaseEntries {
  const data = copyCaseData(input);
  if (data.format === String(CASE_FORMAT)) data.format = CASE_FORMAT;
  checkFormat(data);
  // The keys under a mended `type` are seen only in the next round.
  for (;;) {
    const result = caseSchema.safeParse(data, { error: listPossible, jitless: true });
    if (result.success) return result.data;
    const issues = result.error.issues.flatMap((issue) => flatten(issue, data));
    const mended = issues.flatMap((issue) => respell(issue, data) ?? []);
    if (!mended.length) throw explain(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0], data);
    mended.slice(0, SPELLINGS_TOLD).forEach((warning) => warn(warning));
  }
}
