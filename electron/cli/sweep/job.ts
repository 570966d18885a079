import { Pool } from '../../host/pool/pool'
import { failureOf } from '../../host/protocol'
import { Exchange } from './exchange'

/** One job of the array. A point that fails is an answer like any other. */
export async function runSweepJob(folder: string, job: number): Promise<void> {
  const exchange = new Exchange(folder)
  const { projectFolder, tasks } = await exchange.readOrder(job)
  const pool = new Pool()
  try {
    for (const task of tasks) {
      const reply = await pool.run('solve', { task }, { folder: projectFolder }).then(
        (value) => ({ value }),
        (error) => ({ failure: failureOf(error) }),
      )
      await exchange.writeAnswer(task, reply)
    }
  } finally {
    await pool.close()
  }
}
