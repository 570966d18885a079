import { computed } from 'vue'
import type { ChartTheme } from '../../solver/results/chart-option'
import { PRINT_PALETTE, type Palette } from '../../solver/results/scene/scene'
import { isDark, token } from '../theme/theme'

const LIGHT: Palette = { ...PRINT_PALETTE, paper: '#fbfbfc' }

const DARK: Palette = {
  line: '#d5dae4',
  muted: '#9ea7b7',
  mesh: '#0b0d12',
  neutral: '#7d90b0',
  paper: '#121419',
  accent: '#77a9ff',
  positive: '#77a9ff',
  negative: '#ff8c66',
  reaction: '#43c9b8',
  overlay: '#f25cc4',
}

export const palette = computed(() => (isDark.value ? DARK : LIGHT))

export const chartTheme = computed((): ChartTheme => ({
  text: palette.value.line,
  muted: palette.value.muted,
  grid: isDark.value ? '#2f343f' : '#e8eaee',
  font: token('--font'),
  dark: isDark.value,
}))
