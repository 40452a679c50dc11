// Seeded random engines and compressors, each for two cycles: npm run bench:air [-- FIRST [COUNT]]
import { GAS_MACHINES, randomGasMachine, tryGasMachine } from './random-gas-machines.js';

const WANTED = { mass: 0.005, energy: 0.02 };
const percent = (share) => `${(100 * share).toFixed(2)} %`.padStart(9);

const [first = 0, count = GAS_MACHINES - first] = process.argv.slice(2).map(Number);
let short = 0;
console.log(`${''.padEnd(32)}     mass   energy    steps`);
for (let number = first; number < first + count; number++) {
  const { title, data } = randomGasMachine(number);
  const name = `${number} ${title}`.padEnd(32);
  try {
    const { mass, energy, steps, warnings } = tryGasMachine(data);
    if (!(mass <= WANTED.mass && energy <= WANTED.energy)) short++;
    console.log(`${name}${percent(mass)}${percent(energy)}${String(steps).padStart(9)}  ${warnings.join(' ')}`);
  } catch (error) {
    short++;
    console.log(`${name} failed: ${error.message}`);
  }
}
console.log(`${short} of ${count} failed, or balance worse than${percent(WANTED.mass)} and${percent(WANTED.energy)}.`);
if (short > 0) process.exitCode = 1;
