import { CHART_STYLES, chartOption, type Chart } from '../../src-shared/figures/chart.js';
import { FONT_FAMILY, PICTURE_WIDTH, printable, shortened, type Picture } from './document.js';
import { handyUnit } from '../../src-shared/figures/handy-units.js';
import { chartSvg } from '../files/chart-svg.js';

// In pixels.
const HEIGHT = 250;
const LEGEND = { row: 20, swatch: 18, gap: 14, letter: 6.4 };
const LONGEST_NAME = 48;

/** Paper cannot scroll, so the legend takes as many rows as its names need. */
function legendRows(names: readonly string[], room: number): number {
  if (names.length < 2) return 0;
  let [rows, used] = [1, 0];
  for (const name of names) {
    const width = LEGEND.swatch + LEGEND.gap + 5 + LEGEND.letter * name.length;
    if (used + width > room) [rows, used] = [rows + 1, 0];
    used += width;
  }
  return rows;
}

/** A chart as the window draws it, in vector graphics. */
export function chartPicture(chart: Chart, isWide = false): Picture {
  const fit = (text: string): string => shortened(printable(text), LONGEST_NAME);
  const handy = (key: 'x' | 'y') => {
    const { label, unit, names, range } = chart[key];
    const { name, size } = handyUnit(unit, range ? [] : chart.series.flatMap((line) => line[key]));
    return { axis: { ...chart[key], label: fit(label), unit: name, names: names?.map(fit) }, size };
  };
  const [{ axis: x, size: xSize }, { axis: y, size: ySize }] = [handy('x'), handy('y')];
  const names = chart.series.map(({ name }) => fit(name));
  const series = chart.series.map((line, at) => ({
    ...line,
    // Lines of one name would share a colour.
    name: names.indexOf(names[at]) === names.lastIndexOf(names[at]) ? names[at] : `${names[at]} (${at + 1})`,
    x: line.x.map((value) => value / xSize),
    y: line.y.map((value) => value / ySize),
  }));
  const width = PICTURE_WIDTH[isWide ? 'wide' : 'half'];
  const rows = legendRows(
    series.map(({ name }) => name),
    width,
  );

  const height = (isWide ? 1.4 : 1) * HEIGHT + LEGEND.row * Math.max(0, rows - 2);
  const option = {
    ...chartOption({ ...chart, x, y, series }, CHART_STYLES.light),
    textStyle: { fontFamily: FONT_FAMILY },
    legend: {
      show: rows > 0,
      top: 0,
      itemWidth: LEGEND.swatch,
      itemGap: 8,
      itemHeight: 8,
      textStyle: { color: CHART_STYLES.light.text, padding: [0, LEGEND.gap - 8, 0, 0] },
      data: series.map(({ name, isDotted, isMarked }) => ({
        name,
        itemStyle: { opacity: isDotted || isMarked ? 1 : 0 },
      })),
    },
  };
  const drawn = chartSvg({ width, height }, option, { grid: { top: 12 + LEGEND.row * rows } });
  // The style sheet holds hover effects only.
  const svg = drawn.replace(/<style[^>]*>[^]*?<\/style>/, '');
  const only = series.length === 1 && !chart.title.includes(series[0].name) && /\.[a-z]\w*$/i.test(series[0].name);
  return { title: only ? `${chart.title} (${series[0].name})` : chart.title, svg, isWide };
}
