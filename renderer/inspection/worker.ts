import { EMPTY_SURVEY, survey, type Survey, type SurveyRequest } from './survey'

function answer(request: SurveyRequest): Survey {
  try {
    return survey(request)
  } catch (error) {
    const cause = `The model could not be checked: ${error instanceof Error ? error.message : String(error)}`
    return { ...EMPTY_SURVEY, faults: [{ place: {}, cause, remedy: 'Undo the last edit, and report this.' }] }
  }
}

self.onmessage = ({ data }: MessageEvent<SurveyRequest>) => self.postMessage(answer(data))
