/** The entry of the pool's threads for checking, meshing and solving. */
import { answer } from './answer'
import type { WorkerRequest } from './messages'
import { operations } from './operations'

export default (request: WorkerRequest): Promise<void> => answer(operations, request)
