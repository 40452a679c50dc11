import { describe, expect, test } from 'vitest';
import { FUNCTIONS } from '../../solver/case/formula/operations.js';
import { resolveCase } from '../../solver/case/resolve.js';
import { body, CRANK, DISC, planar, refusal, resolveWith, spatial } from './support.js';

const field = (pressure, define) => resolveCase(spatial({ define, exact: { pressure } })).exact.pressure;
const value = (formula, define) => field(formula, define).at(0, 0, 0, 0);
const viscosity = (dynamicViscosity) =>
  resolveCase(planar({ fluid: { density: 1, dynamicViscosity } })).fluid.dynamicViscosity;

describe('formulas', () => {
  test.each([
    ['-2^2', -4],
    ['(-2)^2', 4],
    ['2^3^2', 512],
    ['2^-1', 0.5],
    ['2^-1^2', 0.5],
    ['-(2)^2', -4],
    ['--2^2', 4],
    ['2 * -3^2', -18],
    ['2**3', 8],
    ['1 - 2 - 3', -4],
    ['12 / 3 / 2', 2],
    ['1 + 2 * 3^2', 19],
    ['2^2 * 3', 12],
    ['1e-3 + .5 + 2.', 2.501],
    ['−2 × 3', -6],
    ['max(1, 5, 3) - min(4, 2)', 3],
    ['mod(-1, 3)', 2],
    ['if(2 > 1, 7, 8)', 7],
    ['1 + 1 <= 1', 0],
    ['sin(30 deg)', 0.5],
    ['cos(60°)', 0.5],
    ['erf(1)', 0.8427007929497149],
    ['erfc(-0.5)', 1.5204998778130465],
    ['atan2(1 mm, 1 mm)', Math.PI / 4],
  ])('%s is %d', (formula, expected) => expect(value(formula)).toBeCloseTo(expected, 14));

  test('a field follows each variable, in any order of calls', () => {
    const compiled = field('a * x + y^3 / b - z * a', { a: 'sin(t)', b: '1 + a^2' });
    for (const [x, y, z, t] of [
      [1, 2, 3, 4],
      [5, 2, 1, 4],
      [5, 2, 1, 0],
      [1, 2, 3, 4],
    ]) {
      const a = Math.sin(t);
      expect(compiled.at(x, y, z, t)).toBeCloseTo(a * x + y ** 3 / (1 + a * a) - z * a, 14);
    }
  });

  test.each([
    ['2 * pi', false, false],
    ['t', false, true],
    ['y', true, false],
    ['x * t', true, true],
    ['0 * t', false, false],
  ])('%s knows what it depends on', (formula, variesInSpace, variesInTime) =>
    expect(field(formula)).toMatchObject({ variesInSpace, variesInTime, key: 'exact.pressure' }),
  );

  test.each(['3', 'x', 't', 'y * z', 'sin(x * t)', 'if(x > y, x / z, cos(t) - y) + sin(x * t) * (x + z)'])(
    '%s has the same bits along rows as at points',
    (formula) => {
      const [compiled, xs] = [field(formula), Float64Array.of(-1, 0.5, 2, 7)];
      const rows = compiled.onRows(xs);
      for (const [first, end, y, z, t] of [
        [1, 3, 1, 2, 0],
        [0, 4, 3, 2, 0],
        [2, 4, 3, 2, 5],
        [0, 2, 1, 4, 5],
      ])
        expect(rows.at(first, end, y, z, t).slice(first, end)).toEqual(
          xs.slice(first, end).map((x) => compiled.at(x, y, z, t)),
        );
    },
  );

  test('a shared name is evaluated once, or this chain would take 2^200 steps', () => {
    const chain = Array.from({ length: 200 }, (_, index) => [`a${index + 1}`, `(a${index} + a${index}) / 2`]);
    const compiled = field('a200', { a0: 'x * t', ...Object.fromEntries(chain) });
    expect([compiled.at(3, 0, 0, 2), compiled.rate(3, 0, 0, 2)]).toEqual([6, 3]);
  });

  const calls = [...FUNCTIONS].map(
    ([name, { arity }]) => `${name}(${[name === 'acosh' ? '2 + a' : 'a', 'b', 'a * b'].slice(0, arity)})`,
  );
  test.each([
    ...calls,
    'a + b',
    'a - b',
    '-a * b',
    'a / b',
    'a^b',
    '(-a)^3',
    'min(b, a)',
    'max(b, a)',
    'mod(b, a)',
    'if(a > b, a, b)',
  ])('the rate of %s matches a difference quotient', (formula) => {
    const compiled = field(formula, { a: 'x * t^2', b: '1 + 3 * t' });
    const quotient = (compiled.at(0.9, 0, 0, 0.6 + 1e-6) - compiled.at(0.9, 0, 0, 0.6 - 1e-6)) / 2e-6;
    expect(compiled.rate(0.9, 0, 0, 0.6)).toBeCloseTo(quotient, 7);
  });

  test('the rate is finite where only a constant part or an unused branch is singular', () => {
    expect(field('sqrt(x) + t^2 + t^3').rate(0, 0, 0, 0)).toBe(0);
    expect(field('if(t > 1, sqrt(t - 1), 2 * t)').rate(0, 0, 0, 0.5)).toBe(2);
    expect(field('sqrt(max(t - 1, 0))').rate(0, 0, 0, 0.5)).toBe(0);
  });

  test.each([
    ['process.exit(1)', /not a formula/],
    ['constructor', /not defined/],
    ['2 / h', /"h" is not defined/],
    ['toString(1)', /not a function/],
    ['x[0]', /not a formula/],
    ['"text"', /not a formula/],
    ['this', /not a formula/],
    ['1; 2', /not a formula/],
    ['x ? 1 : 2', /not a formula/],
    ['()', /not a formula/],
    ['1 % 2', /not an operator/],
    ['2 x', /operator is missing/],
    ['2 * (3', /brackets/],
    ['2 +', /cannot be read/],
    ['sine(1)', /"sin"/],
    ['sin(1, 2)', /takes 1 argument/],
    ['1 / 0', /not a finite/],
    ['sqrt(-1)', /not a finite/],
    ['1,5', /with a point/],
    ['1 000', /thousands/],
    ['', /empty/],
    ['1 barr', /"bar"/],
    ['1 mm', /a length, where a pressure/],
    ['1 bar + 1 s', /adds or compares/],
    ['sin(1 mm)', /plain number/],
  ])('%j is refused', async (formula, message) => {
    const error = await refusal(() => field(formula));
    expect(error.message).toMatch(message);
    expect(error.place.key).toBe('exact.pressure');
  });

  test.each([
    [{ a: 'b', b: 1 }, /before it is defined/],
    [{ a: 'a' }, /before it is defined/],
    [{ a: '2 mm / h', h: 1 }, /before it is defined/],
    [{ t: 1 }, /already has a meaning/],
    [{ 'a-b': 1 }, /cannot be a name/],
  ])('the names %j are refused', async (define, message) =>
    expect((await refusal(() => field(1, define))).message).toMatch(message),
  );
});

describe('units', () => {
  test.each([
    '0.1 Pa s',
    '0.1 Pa*s',
    '0.1 Pa.s',
    '0.1 Pa·s',
    '100mPa s',
    '100 cP',
    '1 P',
    '0.1 kg/m/s',
    '0.1 N s/m²',
    '0.1 N*s / m^2',
    '0.1 kg m^-1 s^-1',
    '1000 kg/m3 * 100 mm^2/s',
  ])('%s is 0.1 Pa s', (written) => expect(viscosity(written)).toBeCloseTo(0.1, 15));

  test('quantities take their defined sizes', () => {
    expect(value('1 psi')).toBeCloseTo(6894.757293168, 8);
    expect(value('1 lbf / 1 in^2')).toBeCloseTo(6894.757293168, 8);
    expect(value('1 Pa * 1500 rpm / 25 rev/s')).toBeCloseTo(1, 15);
    expect(value('1 Pa * (1 µm / 1 μm + 1 L / 1 dm^3)')).toBeCloseTo(2, 14);
  });

  test('a unit belongs to a whole fraction', () => {
    expect([value('3/8 bar'), value('1 Pa * sin(180/2°)'), value('8/4/2 bar * 1 bar^2')]).toEqual([
      37500,
      1,
      expect.closeTo(1e5, 8),
    ]);
  });

  test('a length in millimetres is the very number that its metres are', () => {
    expect(resolveCase(planar(body({ ...DISC, radius: '0.48 mm' }))).bodies[0].shape.radius).toBe(0.00048);
  });

  test("a shape's unit reaches bare lengths only, also in its parts", () => {
    const part = { type: 'circle', center: ['1 cm', 'n * 2'], radius: 'bore / 2 + 5' };
    const data = planar({ define: { bore: '80 mm', n: 3 }, ...body({ type: 'union', unit: 'mm', shapes: [part] }) });
    expect(resolveCase(data).bodies[0].shape.shapes[0]).toMatchObject({ center: [0.01, 0.006, 0], radius: 0.045 });
  });

  test('a name that is also a unit is told apart by spaces, and doubt is reported', async () => {
    const define = { s: 4, h: 2 };
    const clear = await resolveWith(planar({ define, initial: { velocity: ['2 m/s', '2 m/s / h'] } }));
    expect(clear.initial.velocity.map((component) => component.at(0, 0, 0, 0))).toEqual([2, 1, 0]);
    const doubtful = await resolveWith(planar({ define: { ...define, gap: '1 mm/h' } }));
    expect(doubtful.warnings.map(({ code }) => code)).toEqual(['unit-or-name']);
  });

  test('a bare factor turns a refusal into a warning', async () => {
    const { warnings } = await resolveWith(planar({ time: { end: '2 * 80 mm' } }));
    expect(warnings.map(({ code }) => code)).toEqual(['mixed-units']);
  });

  test.each(['25 Hz', '1500 /min', '1500 1/min'])('a crank speed of %s is refused', async (speed) => {
    expect((await refusal(() => resolveCase(planar(body(DISC, { ...CRANK, speed }))))).remedy).toMatch(/rpm/);
  });
});
