import { LineChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
} from 'echarts/components';
import { init, use, type EChartsCoreOption } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([LineChart, GridComponent, LegendComponent, MarkLineComponent, TitleComponent, TooltipComponent, SVGRenderer]);

/** Draws a chart with no browser. Later options are merged into the earlier ones. */
export function chartSvg(size: { width: number; height: number }, ...options: EChartsCoreOption[]): string {
  const drawn = init(null, undefined, { ...size, renderer: 'svg', ssr: true });
  try {
    for (const option of options) drawn.setOption(option);
    return drawn.renderToSVGString();
  } finally {
    drawn.dispose();
  }
}
