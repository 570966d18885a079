import { expect } from 'vitest'
import { openWorkbench, type WorkbenchOptions } from '../support/browser'
import { User } from './user'

/** Opens the window for one story, which must leave no error in the page. A failure leaves a screenshot in test/output. */
export async function withUser(options: WorkbenchOptions, story: (user: User) => Promise<void>): Promise<void> {
  const bench = await openWorkbench(options)
  try {
    await story(new User(bench))
    expect(bench.errors).toEqual([])
  } catch (error) {
    const name = expect.getState().currentTestName!.replace(/\W+/g, '-').slice(0, 24)
    if (!bench.page.isClosed()) await bench.screenshot(`failure-${name}`)
    throw error
  } finally {
    await bench.close()
  }
}

export function eventually<Value>(read: () => Value | Promise<Value>): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: 60_000, interval: 150 })
}
