import type { EChartsOption } from 'echarts';
import { formatNumber } from '../format.js';
import { LEGEND, legendRows, strokeOf } from './legend.js';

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
  /** What the reader has to know to read it rightly. */
  note?: string;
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
  /** In pixels. The legend takes as many rows as it needs in this. */
  width?: number;
  /** For a view with a legend of its own: the places of the series that are switched off there. */
  hidden?: readonly number[];
}

/** A value along an axis, in one line of words. */
export const readingOn = ({ names, unit }: ChartAxis, value: number, digits?: number): string =>
  names?.[value]?.replaceAll('\n', ' ') ?? `${formatNumber(value, digits)} ${unit}`.trim();

const TICK_DIGITS = 7;

/** Keeps two ticks far enough apart to read differently, so that rounding error does not fill a chart. */
function readableScale({ series, y: axis }: Chart): { minInterval?: number; min?: number; max?: number } {
  if (axis.isLogarithmic) return {};
  let [least, greatest] = [Infinity, -Infinity];
  for (const { y } of series)
    for (const value of y)
      if (Number.isFinite(value)) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  if (least > greatest) return {};
  const minInterval = 10 ** (Math.floor(Math.log10(Math.max(-least, greatest))) + 1 - TICK_DIGITS);
  if (axis.range || least === greatest || greatest - least >= minInterval) return { minInterval };
  // ECharts cannot place ticks in a range that is narrower than their distance.
  const [min, max] = [-1, 2].map((ticks) =>
    Number(((Math.floor(least / minInterval) + ticks) * minInterval).toPrecision(TICK_DIGITS + 1)),
  );
  return { minInterval, min, max };
}

export function chartOption(chart: Chart, style: ChartStyle, extras: ChartExtras = {}): EChartsOption {
  const { showTitle, cursor, width = 800, hidden } = extras;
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
  const rows = hidden ? 0 : legendRows(chart.series, width);
  return {
    animation: false,
    backgroundColor: style.background,
    textStyle: { fontFamily: 'Inter Variable, Arial, sans-serif' },
    title: { show: showTitle ?? false, text: chart.title, top: 6, textStyle: { ...textStyle, fontSize: 15 } },
    legend: {
      show: rows > 0,
      top: top + 2,
      itemWidth: LEGEND.swatch,
      itemHeight: 8,
      itemGap: LEGEND.itemGap,
      textStyle: { ...textStyle, padding: [0, LEGEND.gap - LEGEND.itemGap, 0, 0] },
      data: chart.series.map(({ name, isDotted, isMarked }) => ({
        name,
        // A viewer's font may be wider than the one that was measured, so each name gets the room that was counted.
        textStyle: { width: LEGEND.letter * name.length, backgroundColor: style.background },
        itemStyle: { opacity: isDotted || isMarked ? 1 : 0 },
      })),
    },
    grid: { left: 8, right: 18, top: top + 14 + LEGEND.row * rows, bottom: 6, outerBoundsMode: 'same' },
    tooltip: {
      // In a loop one x has several points, so the view reads the nearest itself.
      show: !chart.isLoop,
      trigger: 'axis',
      confine: true,
      backgroundColor: style.background,
      textStyle,
      axisPointer: { label: { formatter: ({ value }) => readingOn(chart.x, Number(value)) } },
      valueFormatter: (value) =>
        Number.isFinite(value) ? `${formatNumber(Number(value), 6)} ${chart.y.unit}` : 'none',
    },
    xAxis: { ...axis(chart.x), nameGap: 26, splitNumber: 4 },
    yAxis: { ...axis(chart.y), nameGap: 12, ...readableScale(chart) },
    series: chart.series.map(({ name, x, y, isDotted, isMarked }, index) => ({
      type: 'line',
      name,
      color: strokeOf(chart.series, index, style.series).colour,
      data: hidden?.includes(index) ? [] : x.map((value, row) => [value, y[row]]),
      symbol: isDotted || isMarked ? 'circle' : 'none',
      symbolSize: x.length > 50 ? 4 : 7,
      sampling: chart.isLoop || isDotted || isMarked ? undefined : 'minmax',
      lineStyle: { width: isDotted ? 0 : 1.75, type: strokeOf(chart.series, index, style.series).dashes ?? 'solid' },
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
    const places = x.names ? line.x.map((place) => readingOn(x, place)) : line.x;
    return line.x === series[index - 1]?.x ? [values] : [[axisTitle(x), ...places], values];
  });
  const length = Math.max(0, ...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) =>
    columns.map((column) => (Number.isNaN(column[row]) ? '' : (column[row] ?? ''))),
  );
}

const PASCALS: Record<string, number | undefined> = { Pa: 1, kPa: 1e3, bar: 1e5 };

/** The same chart with its pressures in another unit. Any other chart or unit leaves it as it is. */
export function inPressureUnit(chart: Chart, unit: string): Chart {
  const [from, to] = [PASCALS[chart.y.unit], PASCALS[unit]];
  if (!from || !to || from === to) return chart;
  const series = chart.series.map((line) => ({ ...line, y: line.y.map((value) => (value * from) / to) }));
  return { ...chart, y: { ...chart.y, unit }, series };
}
