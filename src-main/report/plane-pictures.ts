import type { Case } from '../../solver/case/types.js';
import { boundsOn, domainOf, middlePlane, type Domain } from '../../src-shared/field/domain.js';
import { rangeOf, type Quantity, type Range } from '../../src-shared/field/quantities.js';
import { colourOf, paintField, pixelOf } from '../../src-shared/field/raster.js';
import type { Point, Section } from '../../src-shared/field/section.js';
import { traceStreamlines } from '../../src-shared/field/streamlines.js';
import { pointOf, traceElements, traceLine, traceWalls } from '../../src-shared/field/strokes.js';
import { toPixel, type Bounds } from '../../src-shared/field/viewport.js';
import { wallEdgesOf } from '../../src-shared/field/walls.js';
import { digitsFor, formatNumber, roundTicks } from '../../src-shared/format.js';
import { drawCase } from '../../src-shared/geometry/drawing.js';
import { shortened, type Picture } from './document.js';
import { handyUnit } from '../../src-shared/figures/handy-units.js';
import { Sheet } from './sheet.js';

const COLOURS = {
  solid: '#c9ced4',
  fluid: '#e2f1fb',
  wall: '#1d262e',
  grid: '#8996a3',
  cut: '#ffc98a',
  probe: '#d13b00',
};
const BODY_COLOURS = ['#aab3bc', '#d9b280', '#94b8a0', '#c7a1b8', '#a9a6d0', '#c9c48a'];
const BAR = { gap: 10, width: 11, bands: 64 };
/** More elements than this print as a grey blur. */
const MOST_ELEMENTS = 20_000;
const CELLS_IN_DETAIL = 14;
const RIM = 0.1;

const line = (colour: string, width: number): string => `fill="none" stroke="${colour}" stroke-width="${width}"`;

function drawWalls(sheet: Sheet, section: Section): void {
  sheet.path(`${line(COLOURS.wall, 1.2)} stroke-linecap="round"`, (pen, view) => traceWalls(pen, view, section));
}

function drawKey(sheet: Sheet, entries: [name: string, colour: string][]): void {
  entries.slice(0, Math.floor(sheet.view.height / 16) + 2).forEach(([name, colour], row) => {
    sheet.swatch(sheet.view.width + 8, 16 * row, 10, 10, colour);
    sheet.text(sheet.view.width + 22, 16 * row + 5, shortened(name, 10));
  });
}

function drawColourBar(sheet: Sheet, range: Range, siUnit: string): void {
  const unit = handyUnit(siUnit, range);
  const [least, greatest] = range.map((end) => end / unit.size);
  const { width, height } = sheet.view;
  for (let band = 0; band < BAR.bands; band++) {
    // Each band reaches to the foot of the bar, so that no seam shows between two.
    const top = (height * band) / BAR.bands;
    sheet.swatch(width + BAR.gap, top, BAR.width, height - top, colourOf(1 - (band + 0.5) / BAR.bands));
  }
  const span = greatest - least;
  for (const tick of roundTicks(least, greatest, Math.max(6, height / 30))) {
    const label = formatNumber(tick, digitsFor(Math.abs(tick), span / 10));
    sheet.text(width + BAR.gap + BAR.width + 4, height * (1 - (span > 0 ? (tick - least) / span : 0)), label);
  }
  sheet.text(width + BAR.gap, -14, `[${unit.name}]`);
}

/** The part of the plane that holds fluid, with a rim of the solid around it. */
function aroundFluid(domain: Domain, { points, plane }: Section): Bounds {
  const whole = boundsOn(domain, plane);
  const [x, y] = [0, 1].map((axis) => {
    const places = points.filter((_, at) => at % 2 === axis).sort();
    const rim = RIM * (places.at(-1)! - places[0]);
    return [Math.max(whole.min[axis], places[0] - rim), Math.min(whole.max[axis], places.at(-1)! + rim)];
  });
  return { min: [x[0], y[0]], max: [x[1], y[1]] };
}

export function fieldPicture(domain: Domain, section: Section, quantity: Quantity, title: string): Picture {
  const sheet = new Sheet(domain, section.plane, aroundFluid(domain, section));
  const range = rangeOf(quantity, [section]);
  sheet.image(COLOURS.solid, (pixels, view) => paintField(pixels, view, section, quantity.valuesOn(section), range));
  if (quantity.id === 'speed') {
    sheet.path(`${line('#ffffff', 0.6)} stroke-opacity="0.8"`, (pen, view) => traceStreamlines(pen, view, section));
  }
  drawWalls(sheet, section);
  drawColourBar(sheet, range, quantity.unit);
  return sheet.finish(title);
}

/** The bodies where they start, with the probes and the open sides. */
export function geometryPicture(flowCase: Case, title: string): Picture {
  const domain = domainOf(flowCase);
  const bounds = boundsOn(domain, middlePlane(domain));
  const sheet = new Sheet(domain, middlePlane(domain), bounds);
  const { view } = sheet;
  const bodies = flowCase.bodies.map(({ name }) => name);
  const colours = [COLOURS.fluid, ...bodies.map((_, body) => BODY_COLOURS[body % BODY_COLOURS.length])];
  const palette = colours.map(pixelOf);
  sheet.image(COLOURS.fluid, (pixels, fine) => {
    const [start, end] = [bounds.min, bounds.max].map((corner) => Math.round(toPixel(fine, corner)[0]));
    const drawing = drawCase(flowCase, 0, Math.abs(end - start), fine.height);
    drawing.pixels.forEach((owner, at) => {
      const [row, column] = [Math.floor(at / drawing.width), at % drawing.width];
      pixels[row * fine.width + (end > start ? start + column : start - 1 - column)] = palette[owner];
    });
  });
  flowCase.sides.slice(0, 4).forEach(({ type }, side) => {
    if (type !== 'wall' && type !== 'slip') return;
    const at = (side % 2 ? bounds.max : bounds.min)[side >> 1];
    const ends = [bounds.min, bounds.max].map(([x, y]): Point => (side < 2 ? [at, y] : [x, at]));
    sheet.path(line(COLOURS.wall, 4.5), (pen, half) =>
      traceLine(
        pen,
        ends.map((end) => toPixel(half, end)),
      ),
    );
  });
  for (const { name, at } of flowCase.output.probes) {
    const [x, y] = toPixel(view, [at[0], at[1]]);
    sheet.swatch(x - 2.5, y - 2.5, 5, 5, COLOURS.probe);
    const isRight = x > view.width / 2;
    sheet.text(
      x + (isRight ? -6 : 6),
      Math.min(Math.max(y, 8), view.height - 8),
      shortened(name, 14),
      isRight ? 'end' : 'start',
    );
  }
  drawKey(
    sheet,
    ['fluid', ...bodies].map((name, at) => [name, colours[at]]),
  );
  return sheet.finish(title);
}

/** The median width and height of the elements, from a sample of them. */
function typicalCell({ points, corners, ends }: Section): number[] {
  const sample = [...ends.keys()].filter((polygon) => polygon % Math.ceil(ends.length / 1000) === 0);
  return [0, 1].map((axis) => {
    const widths = Float64Array.from(sample, (polygon) => {
      const places = Array.from(
        corners.subarray(ends[polygon - 1] ?? 0, ends[polygon]),
        (point) => points[2 * point + axis],
      );
      return Math.max(...places) - Math.min(...places);
    });
    return widths.sort()[widths.length >> 1];
  });
}

/** A window of a few cells around the place where the most walls lie close together, if that is a close-up. */
function detailOf(domain: Domain, section: Section): Bounds | undefined {
  const walls = wallEdgesOf(section).map(([point]) => pointOf(section, point));
  if (walls.length === 0) return undefined;
  const cell = typicalCell(section);
  const whole = boundsOn(domain, section.plane);
  const sizes = [0, 1].map((axis) => Math.min(CELLS_IN_DETAIL * cell[axis], whole.max[axis] - whole.min[axis]));
  if (sizes.every((size, axis) => size > 0.6 * (whole.max[axis] - whole.min[axis]))) return undefined;
  const candidates = walls.filter((_, at) => at % Math.ceil(walls.length / 200) === 0);
  const crowds = candidates.map(
    ([x, y]) => walls.filter(([a, b]) => Math.abs(a - x) < sizes[0] / 3 && Math.abs(b - y) < sizes[1] / 3).length,
  );
  const centre = candidates[crowds.indexOf(Math.max(...crowds))];
  const [x, y] = [0, 1].map((axis) =>
    Math.min(Math.max(centre[axis] - sizes[axis] / 2, whole.min[axis]), whole.max[axis] - sizes[axis]),
  );
  return { min: [x, y], max: [x + sizes[0], y + sizes[1]] };
}

/** The adapted mesh as a whole, and close to a wall. */
export function meshPictures(domain: Domain, section: Section, when: string): Picture[] {
  const draw = (title: string, bounds?: Bounds): Picture => {
    const sheet = new Sheet(domain, section.plane, bounds ?? aroundFluid(domain, section), !bounds);
    const isLegible = bounds !== undefined || section.ends.length <= MOST_ELEMENTS;
    const style = (fill: string): string =>
      `fill="${fill}" stroke="${COLOURS.grid}" stroke-width="${bounds ? 0.5 : 0.25}"`;
    if (isLegible) {
      sheet.ground(COLOURS.solid);
      sheet.path(style(COLOURS.fluid), (pen, view) => traceElements(pen, view, section));
    } else {
      const palette = Uint32Array.of(pixelOf(COLOURS.fluid));
      sheet.image(COLOURS.solid, (pixels, view) =>
        paintField(pixels, view, section, section.fields.pressure, [0, 0], palette),
      );
    }
    sheet.path(style(COLOURS.cut), (pen, view) => traceElements(pen, view, section, true));
    drawWalls(sheet, section);
    drawKey(sheet, [
      ['fluid', COLOURS.fluid],
      ['cut cells', COLOURS.cut],
      ['solid', COLOURS.solid],
    ]);
    return sheet.finish(`${title} ${when}${isLegible ? '' : ', cut cells only'}`);
  };
  const detail = detailOf(domain, section);
  return [draw('Adapted mesh'), ...(detail ? [draw('Mesh near a wall', detail)] : [])];
}
