import { computed } from 'vue';
import { useTheme } from 'vuetify';
import { CHART_STYLES } from '../../src-shared/figures/chart.js';

const LIGHT = {
  chart: CHART_STYLES.light,
  solid: '#c9ced4',
  fluid: '#e2f1fb',
  wall: '#1d262e',
  grid: '#8996a3',
  cut: '#ffc98a',
  fluidNode: '#0072b2',
  interfaceNode: '#d13b00',
  inactiveNode: '#7d8791',
  marker: '#7b2fbe',
  finding: '#d1002e',
  bodies: ['#aab3bc', '#d9b280', '#94b8a0', '#c7a1b8', '#a9a6d0', '#c9c48a'],
};

const DARK: typeof LIGHT = {
  chart: CHART_STYLES.dark,
  solid: '#3d4650',
  fluid: '#12344b',
  wall: '#e8edf2',
  grid: '#7a8896',
  cut: '#96621f',
  fluidNode: '#6cbcec',
  interfaceNode: '#ff8f5e',
  inactiveNode: '#8d98a3',
  marker: '#d7a6ff',
  finding: '#ff6b81',
  bodies: ['#5d6873', '#9a7746', '#54805f', '#8a6179', '#68659b', '#858043'],
};

export type Colours = typeof LIGHT;

/** The colours of drawings in the present theme. */
export function useColours() {
  const theme = useTheme();
  return computed(() => (theme.current.value.dark ? DARK : LIGHT));
}

export const bodyColour = ({ bodies }: Colours, body: number): string => bodies[body % bodies.length];
