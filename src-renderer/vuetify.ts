import { createVuetify } from 'vuetify';
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
import { CHART_STYLES } from '../src-shared/figures/chart.js';

const field = { variant: 'outlined', density: 'compact', hideDetails: 'auto', color: 'primary' };
const toggle = { density: 'compact', hideDetails: true, color: 'primary' };

export const vuetify = createVuetify({
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  theme: {
    defaultTheme: 'system',
    themes: {
      light: {
        colors: {
          background: '#eef1f4',
          surface: CHART_STYLES.light.background,
          primary: '#0b5c8a',
          error: '#b3261e',
          warning: '#8a5300',
          success: '#1b7340',
          info: '#0b5c8a',
        },
        variables: { 'medium-emphasis-opacity': 0.7 },
      },
      dark: {
        colors: {
          background: '#11171d',
          surface: CHART_STYLES.dark.background,
          primary: '#6cbcec',
          'on-primary': '#06202f',
          error: '#ff8a80',
          warning: '#f2b84b',
          success: '#6fcf97',
          info: '#6cbcec',
        },
      },
    },
  },
  defaults: {
    VAlert: { density: 'compact', variant: 'tonal' },
    VBtn: { variant: 'text' },
    VBtnToggle: { density: 'compact', variant: 'outlined', divided: true, color: 'primary' },
    VCheckbox: toggle,
    VList: { density: 'compact' },
    VSelect: { ...field, menuProps: { maxHeight: 580 } },
    VTextField: field,
  },
});
