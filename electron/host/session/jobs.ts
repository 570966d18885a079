import type { JobOutcome } from '../api'
import { failureOf } from '../protocol'

/** The jobs of one window that are under way, by the names that it gave them. */
export class Jobs {
  private readonly running = new Map<string, AbortController>()

  async run<Value>(name: string, work: (signal: AbortSignal) => Promise<Value>): Promise<JobOutcome<Value>> {
    this.cancel(name)
    const controller = new AbortController()
    this.running.set(name, controller)
    try {
      return { status: 'done', value: await work(controller.signal) }
    } catch (error) {
      if (controller.signal.aborted) return { status: 'cancelled' }
      const { fault, status } = failureOf(error)
      return { status: 'failed', fault, badInput: status === 2 }
    } finally {
      if (this.running.get(name) === controller) this.running.delete(name)
    }
  }

  cancel(name: string): void {
    this.running.get(name)?.abort()
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort()
  }
}
