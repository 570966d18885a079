import type { MeshEngine } from '../engine'
import { fillFace } from './fill-face'
import { fillVolume } from './fill-volume'
import { GmshError, type GmshSession } from './session'

/** Lets Gmsh fill what it can. Whatever it fails on is left to the built-in mesher. */
export class GmshEngine implements MeshEngine {
  readonly name = 'gmsh'
  readonly warnings: string[] = []
  filled = 0
  passedOn = 0
  private hasFailed = false

  constructor(private readonly gmsh: GmshSession) {}

  fillFace: MeshEngine['fillFace'] = (patch, cells) => this.attempt(() => fillFace(this.gmsh, patch, cells))

  fillVolume: MeshEngine['fillVolume'] = (patch) => this.attempt(() => fillVolume(this.gmsh, patch))

  private attempt<Filled>(fill: () => Filled | undefined): Filled | undefined {
    let filled: Filled | undefined
    try {
      if (!this.hasFailed) filled = fill()
    } catch (error) {
      if (!(error instanceof GmshError)) throw error
      this.hasFailed = true
    }
    const warnings = this.gmsh.takeWarnings()
    if (filled) this.warnings.push(...warnings)
    this[filled ? 'filled' : 'passedOn']++
    return filled
  }
}
