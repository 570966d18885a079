import type { Series } from '../../../solver/results/result'
import { SAMPLE_RATE, soundOf } from '../../../solver/results/sound'

let context: AudioContext | undefined
let sounding: AudioBufferSourceNode | undefined

export function play(history: Series): void {
  context ??= new AudioContext()
  const samples = soundOf(history)
  const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE })
  buffer.copyToChannel(samples, 0)
  sounding?.stop()
  sounding = new AudioBufferSourceNode(context, { buffer })
  sounding.connect(context.destination)
  sounding.start()
}
