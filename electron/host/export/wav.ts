import { WaveFile } from 'wavefile/index.js'
import { SAMPLE_RATE, soundOf } from '../../../solver/results/sound'
import { chartsOf, shownBy, titled, type Order } from './subject'

/** 16-bit sound with a channel for each history of the chart. */
export async function wavOf(order: Order): Promise<Uint8Array> {
  const audible = chartsOf(order.study, await shownBy(order)).filter((chart) => chart.audible)
  const { series } = titled(audible, 'audible history', order.request.chart)
  const channels = series.map((history) => Int16Array.from(soundOf(history), (sample) => Math.round(32767 * sample)))
  const file = new WaveFile()
  file.fromScratch(channels.length, SAMPLE_RATE, '16', channels.length > 1 ? channels : channels[0])
  return file.toBuffer()
}
