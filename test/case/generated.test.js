import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { caseReference } from '../../scripts/case-reference.js';
import { LIMITS } from '../../solver/case/limits.js';
import { caseJsonSchema } from '../../solver/case/schema/json-schema.js';
import { loadCaseText } from '../../src-main/files/case-file.js';

// After a change to the schema, run this file with -u.
test('the JSON Schema is current', async () => {
  await expect(`${JSON.stringify(caseJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../../resources/case.schema.json',
  );
});

test('the case reference is current', async () => {
  await expect(caseReference()).toMatchFileSnapshot('../../docs/case-reference.md');
});

test('the example and the settings in the reference work', async () => {
  const reference = caseReference();
  const set = [...reference.matchAll(/`--set "?([^`"]+)"?`/g)].map((match) => match[1]);
  const loaded = await loadCaseText(/```yaml\n([^`]+)```/.exec(reference)[1], 'example.yaml', { set });
  expect(set).toHaveLength(4);
  expect(loaded.warnings).toEqual([]);
  expect(loaded.case.time.end).toBeCloseTo(1 / 3, 14);
});

test('the manual states every limit', () => {
  const manual = readFileSync(new URL('../../docs/input-files.md', import.meta.url), 'utf8');
  for (const [name, limit] of Object.entries(LIMITS)) {
    const written = name.endsWith('Bytes')
      ? `${limit / 2 ** 20} MB`
      : limit > 1e20
        ? '10³⁰'
        : limit.toLocaleString('en-US');
    expect(manual, name).toContain(`| ${written} |`);
  }
});
