import { expect, test } from 'vitest';
import { simulate } from '../../solver/simulate.js';
import { loadCaseText } from '../../src-main/files/case-file.js';
import { initialEntries, readEntries, WIZARDS } from '../../src-renderer/screens/wizard/wizards.js';

test.each(WIZARDS)('the defaults of the wizard for $id run to their end with no warning', async (wizard) => {
  const { case: flowCase } = await loadCaseText(
    wizard.write(readEntries(wizard, initialEntries(wizard)).values),
    'case.yaml',
  );
  let last;
  for (const { time, warnings } of simulate(flowCase)) last = { time, warnings };
  expect(last).toEqual({ time: flowCase.time.end, warnings: [] });
});
