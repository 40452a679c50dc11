// How often a study's stated uncertainty covers the true error, and by how much: npm run bench:coverage [-- --all]
// Each case gets the default study. Every figure whose true value is known counts, unless the solver has it to rounding.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadCaseText } from '../src-main/files/case-file.js';
import { runStudy } from '../src-main/study/study.js';
import { CASES, integral } from './coverage-cases.js';

const WANTED = { coverage: 0.95, medianRatio: 3 };
const INSTANTS = 4000;
const ROUNDING = 1e-7;

/** The true history of each column that is known, as a function of time. */
function trueColumns({ exact, output }, columns = {}) {
  const [u, v, w] = exact?.velocity ?? [];
  const fields = Object.entries({ u, v, w, p: exact?.pressure });
  const ofProbes = output.probes.flatMap(({ name, at }) =>
    fields
      .filter(([, field]) => field)
      .map(([suffix, field]) => [`${name}.${suffix}`, (time) => field.at(...at, time)]),
  );
  return [...ofProbes, ...Object.entries(columns)];
}

function trueFigures(flowCase, columns) {
  const figures = new Map();
  for (const [name, history] of trueColumns(flowCase, columns)) {
    const { end } = flowCase.time;
    const values = Array.from({ length: INSTANTS + 1 }, (_, at) => history((end * at) / INSTANTS));
    figures.set(`${name}.final`, history(end));
    figures.set(`${name}.mean`, integral(history, 0, end, INSTANTS) / end);
    figures.set(`${name}.peak`, Math.max(...values.map(Math.abs)));
  }
  return figures;
}

async function measure({ data, columns }, folder) {
  const source = { text: JSON.stringify({ format: 1, ...data }), path: join(folder, 'case.json') };
  const truths = trueFigures((await loadCaseText(source.text, source.path)).case, columns);
  const study = await runStudy(source, join(folder, data.title));
  if (study.status !== 'finished') throw new Error(`${data.title}: ${study.runs.find(({ error }) => error).error}`);
  return study.figures
    .filter(({ name }) => truths.get(name))
    .map((figure) => ({ ...figure, error: Math.abs(figure.value - truths.get(figure.name)) }))
    .filter(({ error, value }) => error > ROUNDING * Math.abs(value));
}

function score(figures) {
  const ratios = figures.flatMap(({ uncertainty, error }) => (uncertainty === undefined ? [] : uncertainty / error));
  const sorted = ratios.toSorted((a, b) => a - b);
  return {
    figures: figures.length,
    stated: ratios.length,
    coverage: ratios.filter((ratio) => ratio >= 1).length / ratios.length,
    medianRatio: (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2,
  };
}

function describe(title, figures) {
  const { stated, coverage, medianRatio } = score(figures);
  const outcome = stated ? `${(100 * coverage).toFixed(1)} % covered, median ratio ${medianRatio.toFixed(2)}` : '';
  return `${title.padEnd(52)} ${String(stated).padStart(3)} of ${String(figures.length).padStart(3)} with an uncertainty  ${outcome}`;
}

const folder = mkdtempSync(join(tmpdir(), 'kolben-coverage-'));
const all = [];
try {
  for (const known of CASES) {
    const figures = await measure(known, folder);
    all.push(...figures);
    console.log(describe(known.data.title, figures));
    for (const { name, behaviour, order, uncertainty, error } of process.argv.includes('--all') ? figures : []) {
      const numbers = [order?.toFixed(2), error.toExponential(1), uncertainty && (uncertainty / error).toFixed(2)];
      console.log(
        `    ${name.padEnd(22)}${behaviour.padEnd(13)}${numbers.map((text = '–') => text.padStart(9)).join('')}`,
      );
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
console.log();
for (const kind of new Set(all.map(({ behaviour }) => behaviour))) {
  console.log(
    describe(
      `All that are ${kind}`,
      all.filter(({ behaviour }) => behaviour === kind),
    ),
  );
}
const isAtProbe = ({ name }) => name.startsWith('probe');
console.log(`\n${describe('Values at probes', all.filter(isAtProbe))}`);
console.log(
  describe(
    'Forces, flows, energies and other totals',
    all.filter((figure) => !isAtProbe(figure)),
  ),
);
console.log(`\n${describe(`All ${CASES.length} cases`, all)}`);
const { coverage, medianRatio } = score(all);
if (coverage < WANTED.coverage || medianRatio > WANTED.medianRatio) process.exitCode = 1;
