import { LineChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { CHART_STYLES, chartOption, type Chart } from '../../src-shared/figures/chart.js';
import { FONT_FAMILY, PICTURE_WIDTH, printable, shortened, type Picture } from './document.js';

use([LineChart, GridComponent, LegendComponent, MarkLineComponent, TitleComponent, TooltipComponent, SVGRenderer]);

// In pixels.
const HEIGHT = 250;
const LEGEND = { row: 20, swatch: 18, gap: 14, letter: 6.4 };
const LONGEST_NAME = 48;

/** Paper cannot scroll, so the legend takes as many rows as its names need. */
function legendRows(names: readonly string[]): number {
  if (names.length < 2) return 0;
  let [rows, used] = [1, 0];
  for (const name of names) {
    const width = LEGEND.swatch + LEGEND.gap + 5 + LEGEND.letter * name.length;
    if (used + width > PICTURE_WIDTH.half) [rows, used] = [rows + 1, 0];
    used += width;
  }
  return rows;
}

/** A chart as the window draws it, in vector graphics. */
export function chartPicture(chart: Chart): Picture {
  const fit = (text: string): string => shortened(printable(text), LONGEST_NAME);
  const series = chart.series.map((line) => ({ ...line, name: fit(line.name) }));
  const x = { ...chart.x, label: fit(chart.x.label), names: chart.x.names?.map(fit) };
  const y = { ...chart.y, label: fit(chart.y.label) };
  const rows = legendRows(series.map(({ name }) => name));
  const height = HEIGHT + LEGEND.row * Math.max(0, rows - 2);
  const drawn = init(null, undefined, { renderer: 'svg', ssr: true, width: PICTURE_WIDTH.half, height });
  try {
    drawn.setOption({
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
    });
    drawn.setOption({ grid: { top: 12 + LEGEND.row * rows } });
    // The style sheet holds hover effects only.
    const svg = drawn.renderToSVGString().replace(/<style[^>]*>[^]*?<\/style>/, '');
    const only = series.length === 1 && !chart.title.includes(series[0].name) && /[. ]/.test(series[0].name);
    return { title: only ? `${chart.title} (${series[0].name})` : chart.title, svg, isWide: false };
  } finally {
    drawn.dispose();
  }
}
