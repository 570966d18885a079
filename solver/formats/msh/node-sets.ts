/** Numbers sets of nodes from 0, in the order in which they are first met. Sets are chained by their least node. */
export class NodeSets {
  count = 0
  private readonly latest: Int32Array
  private readonly earlier: number[] = []
  private readonly starts = [0]
  private readonly members: number[] = []

  constructor(nodeCount: number) {
    this.latest = new Int32Array(nodeCount).fill(-1)
  }

  /** Sorts `nodes` in place. */
  numberOf(nodes: number[]): number {
    const { starts, members } = this
    for (let i = 1; i < nodes.length; i++) {
      const node = nodes[i]
      let j = i
      for (; j > 0 && nodes[j - 1] > node; j--) nodes[j] = nodes[j - 1]
      nodes[j] = node
    }
    for (let set = this.latest[nodes[0]]; set >= 0; set = this.earlier[set]) {
      if (starts[set + 1] - starts[set] !== nodes.length) continue
      let same = 1
      while (same < nodes.length && members[starts[set] + same] === nodes[same]) same++
      if (same === nodes.length) return set
    }
    starts.push(members.push(...nodes))
    this.earlier.push(this.latest[nodes[0]])
    return (this.latest[nodes[0]] = this.count++)
  }
}
