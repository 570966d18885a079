import { defineAsyncComponent } from 'vue'

/** ECharts is large, and is fetched only once a chart is on screen. */
export const LazyChart = defineAsyncComponent(() => import('./ChartView.vue'))
