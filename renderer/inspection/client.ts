import type { Survey, SurveyRequest } from './survey'

const waiting: ((survey: Survey) => void)[] = []
const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })

worker.onmessage = ({ data }: MessageEvent<Survey>) => waiting.shift()!(data)

/** Requests are answered in turn. */
export function surveyInWorker(request: SurveyRequest): Promise<Survey> {
  worker.postMessage(request)
  return new Promise((resolve) => waiting.push(resolve))
}
