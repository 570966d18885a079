import type { Loading } from './operators'

/** For a reader that keeps what it has worked out. A marcher reuses one state, so its `index` tells its instants apart. */
export class LatestState {
  private state?: unknown
  private index?: number

  /** Notes the state, and says whether it differs from the one before. */
  changesTo(state: unknown): boolean {
    const index = (state as Loading | undefined)?.index
    if (state === this.state && index === this.index) return false
    this.state = state
    this.index = index
    return true
  }
}
