import type { EChartsOption } from 'echarts';
import { formatNumber } from '../format.js';

export interface ChartAxis {
  label: string;
  /** Empty for a ratio. */
  unit: string;
  isLogarithmic?: boolean;
  range?: readonly [number, number];
  ticks?: number[];
  /** What to write at 0, 1, 2 and so on, on an axis of classes. */
  names?: readonly string[];
}

/** NaN leaves a gap in the line. */
export interface Series {
  name: string;
  x: number[];
  y: number[];
  isDashed?: boolean;
  /** Points with no line between them. */
  isDotted?: boolean;
  /** Points as well as the line. */
  isMarked?: boolean;
}

/** A line chart as plain data. The window, the exports and the reports all draw from this. */
export interface Chart {
  title: string;
  x: ChartAxis;
  y: ChartAxis;
  series: Series[];
  /** Whether x runs back and forth, as in a p-V diagram. */
  isLoop?: boolean;
  /** In a history, the time of each point of the first series. */
  times?: number[];
}

export interface ChartStyle {
  text: string;
  lines: string;
  background: string;
  series: string[];
}

/** The series' colours are Okabe and Ito's, which colour-blind readers can tell apart. */
export const CHART_STYLES = {
  light: {
    text: '#26323c',
    lines: '#dde3e8',
    background: '#ffffff',
    series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'],
  },
  dark: {
    text: '#d5dde4',
    lines: '#323d47',
    background: '#1b232b',
    series: ['#56b4e9', '#e69f00', '#009e73', '#cc79a7', '#f0e442', '#d55e00'],
  },
} satisfies Record<string, ChartStyle>;

const axisTitle = ({ label, unit }: ChartAxis): string => (unit ? `${label} [${unit}]` : label);

export interface ChartExtras {
  /** For a chart that stands alone. */
  showTitle?: boolean;
  /** The point of the first series to mark: with a dot in a loop, and otherwise with an upright line. */
  cursor?: number;
}

const TICK_DIGITS = 7;

/** The least distance at which two ticks read differently. It keeps rounding error from filling a chart. */
function finestInterval({ series }: Chart): number {
  const size = Math.max(
    0,
    ...series.map(({ y }) => y.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0)),
  );
  return 10 ** (Math.floor(Math.log10(size)) + 1 - TICK_DIGITS);
}

export function chartOption(chart: Chart, style: ChartStyle, { showTitle, cursor }: ChartExtras = {}): EChartsOption {
  const textStyle = { color: style.text };
  const axis = (title: ChartAxis) => ({
    type: (title.isLogarithmic ? 'log' : 'value') as 'value',
    min: title.range?.[0],
    max: title.range?.[1],
    name: axisTitle(title),
    nameLocation: 'middle' as const,
    nameTextStyle: textStyle,
    scale: true,
    axisLabel: {
      ...textStyle,
      customValues: title.ticks,
      hideOverlap: true,
      formatter: (value: number) => title.names?.[value] ?? formatNumber(value, TICK_DIGITS),
    },
    axisLine: { onZero: false, lineStyle: { color: style.lines } },
    axisTick: { show: false, customValues: title.ticks },
    splitLine: { lineStyle: { color: style.lines } },
  });
  const top = showTitle ? 32 : 0;
  const hasLegend = chart.series.length > 1;
  return {
    animation: false,
    backgroundColor: style.background,
    color: style.series,
    textStyle: { fontFamily: 'Inter Variable, Arial, sans-serif' },
    title: { show: showTitle ?? false, text: chart.title, top: 6, textStyle: { ...textStyle, fontSize: 15 } },
    legend: { show: hasLegend, type: 'scroll', top: top + 2, textStyle, pageTextStyle: textStyle, itemWidth: 18 },
    grid: { left: 8, right: 18, top: top + (hasLegend ? 32 : 14), bottom: 6, outerBoundsMode: 'same' },
    tooltip: {
      trigger: 'axis',
      confine: true,
      backgroundColor: style.background,
      textStyle,
      axisPointer: { label: { formatter: ({ value }) => `${formatNumber(Number(value))} ${chart.x.unit}` } },
      valueFormatter: (value) =>
        Number.isFinite(value) ? `${formatNumber(Number(value), 6)} ${chart.y.unit}` : 'none',
    },
    xAxis: { ...axis(chart.x), nameGap: 26, splitNumber: 4 },
    yAxis: { ...axis(chart.y), nameGap: 12, minInterval: chart.y.isLogarithmic ? undefined : finestInterval(chart) },
    series: chart.series.map(({ name, x, y, isDashed, isDotted, isMarked }, index) => ({
      type: 'line',
      name,
      data: x.map((value, row) => [value, y[row]]),
      symbol: isDotted || isMarked ? 'circle' : 'none',
      symbolSize: x.length > 50 ? 4 : 7,
      sampling: chart.isLoop || isDotted || isMarked ? undefined : 'minmax',
      lineStyle: { width: isDotted ? 0 : 1.75, type: isDashed ? 'dashed' : 'solid' },
      markLine: {
        silent: true,
        symbol: 'none',
        precision: -1,
        label: { show: false },
        lineStyle: { color: style.text, opacity: 0.5, type: 'solid' },
        data: index === 0 && cursor !== undefined && !chart.isLoop ? [{ xAxis: x[cursor] }] : [],
      },
      markPoint: {
        silent: true,
        symbol: 'circle',
        symbolSize: 9,
        itemStyle: { color: style.text },
        data: index === 0 && cursor !== undefined && chart.isLoop ? [{ name, coord: [x[cursor], y[cursor]] }] : [],
      },
    })),
  };
}

/** The chart's numbers under a header row. Series that have the same x share its column. */
export function chartTable({ x, y, series }: Chart): (string | number)[][] {
  const columns = series.flatMap((line, index) => {
    const values = [axisTitle({ label: line.name, unit: y.unit }), ...line.y];
    return line.x === series[index - 1]?.x ? [values] : [[axisTitle(x), ...line.x], values];
  });
  const length = Math.max(0, ...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) =>
    columns.map((column) => (Number.isNaN(column[row]) ? '' : (column[row] ?? ''))),
  );
}

export const RUN_LETTERS = ['A', 'B'];

const PASCALS: Record<string, number | undefined> = { Pa: 1, kPa: 1e3, bar: 1e5 };

/** The same chart with its pressures in another unit. Any other chart or unit leaves it as it is. */
export function inPressureUnit(chart: Chart, unit: string): Chart {
  const [from, to] = [PASCALS[chart.y.unit], PASCALS[unit]];
  if (!from || !to || from === to) return chart;
  const series = chart.series.map((line) => ({ ...line, y: line.y.map((value) => (value * from) / to) }));
  return { ...chart, y: { ...chart.y, unit }, series };
}

/** The charts of a first run, with the like-named series of a second drawn dashed beside its own. */
export function compareCharts(first: Chart[], second: Chart[]): Chart[] {
  const named = (chart: Chart | undefined, run: number) =>
    (chart?.series ?? []).map((line) => ({ ...line, name: `${RUN_LETTERS[run]}: ${line.name}`, isDashed: run === 1 }));
  return first.map((chart) => {
    const other = second
      .map((own) => inPressureUnit(own, chart.y.unit))
      .find(({ title, x, y }) => title === chart.title && x.unit === chart.x.unit && y.unit === chart.y.unit);
    return { ...chart, series: [...named(chart, 0), ...named(other, 1)] };
  });
}
