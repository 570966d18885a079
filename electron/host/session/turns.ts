/** Runs pieces of work one after another, in the order in which they were asked for. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve()

  take<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.last.then(work)
    this.last = done.catch(() => undefined)
    return done
  }

  /** Settles when all that has been asked for so far has ended. */
  async idle(): Promise<void> {
    await this.last
  }
}
