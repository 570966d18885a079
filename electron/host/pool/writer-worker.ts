/** The entry of the pool's threads for reports and exports, whose libraries a solve should not have to load. */
import { answer } from './answer'
import type { WorkerRequest } from './messages'
import { writeModel, writeReport, writeResult } from './writers'

const writers = { report: writeReport, exportResult: writeResult, exportModel: writeModel }

export type Writers = typeof writers

export default (request: WorkerRequest): Promise<void> => answer(writers, request)
