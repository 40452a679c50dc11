import { describe, expect, test } from 'vitest';
import { loadCaseText } from '../../src-main/files/case-file.js';
import { fieldsOf, initialEntries, readEntries, WIZARDS } from '../../src-renderer/screens/wizard/wizards.js';
import { surveyCase } from '../../src-shared/geometry/survey.js';

describe.each(WIZARDS)('the wizard for $id', (wizard) => {
  const fields = fieldsOf(wizard.pages);
  const read = (change) => readEntries(wizard, { ...initialEntries(wizard), ...change });
  const load = ({ values }) => loadCaseText(wizard.write(values), `${wizard.id}.yaml`);

  test('has defaults that give a case with no warning, in the preview either', async () => {
    expect(read().faults).toEqual({});
    const loaded = await load(read());
    expect(loaded.warnings).toEqual([]);
    expect(surveyCase(loaded.case).filter(({ isPassing }) => !isPassing)).toEqual([]);
    expect(loaded.case.fluid.turbulence !== undefined).toBe(wizard.reynolds(read().values).value > 2000);
  });

  test('uses every field, and gives a sound case or a reason for every choice and for other sizes', async () => {
    const original = wizard.write(read().values);
    for (const [key, field] of fields) {
      const others = field.options ? Object.keys(field.options) : [0.3, 0.9, 3].map((factor) => factor * field.initial);
      for (const other of others.filter((value) => value !== field.initial)) {
        const reading = read({ [key]: String(other) });
        if (Object.keys(reading.faults).length > 0) continue;
        if (field.appliesIf?.(reading.values) ?? true) expect(wizard.write(reading.values), key).not.toBe(original);
        expect((await load(reading)).warnings, `${key} = ${other}`).toEqual([]);
      }
    }
  });

  test('refuses what is no number, or negative', () => {
    for (const [key, field] of fields.filter(([, { options, appliesIf }]) => !options && !appliesIf)) {
      for (const text of ['', '1\nformat: 2', '-1', '1,500', '0x10'])
        expect(Object.keys(read({ [key]: text }).faults), field.label).toEqual([key]);
    }
  });
});
