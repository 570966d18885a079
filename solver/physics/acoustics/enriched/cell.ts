import { CellPoints } from '../../../fem/cell-points'
import { cellPatch, singlePiece, type Patch } from '../../../fem/domain'
import { ruleAt, type Rule } from '../../../fem/quadrature'
import type { CellBlock } from '../../../mesh/mesh'
import type { Fluid } from '../fluid'
import type { Acoustics, Placed } from '../resolve'
import type { AcousticPart } from '../schema'

/** One cell of a duct, read at any ξ from 0 to 1. */
export class DuctCell {
  readonly part: AcousticPart
  readonly fluid: Fluid
  /** Those that act on it, each with the cell as that source names it. */
  readonly sources: readonly { source: Placed<'source'>; patch: Patch }[]
  readonly patch: Patch
  private readonly probes = new Map<Patch, CellPoints>()

  constructor(
    readonly acoustics: Acoustics,
    readonly block: CellBlock,
    readonly index: number,
  ) {
    this.part = acoustics.parts.get(block)!
    this.fluid = acoustics.fluids.get(block)!
    this.patch = singlePiece(cellPatch(block, this.part.on), index)
    this.sources = acoustics.sources.flatMap((source) =>
      source.patches.flatMap((patch) => (patch.block === block ? { source, patch: singlePiece(patch, index) } : [])),
    )
  }

  points(rule: Rule, patch = this.patch): CellPoints {
    return new CellPoints(this.acoustics.domain, patch, rule).moveTo(0)
  }

  /** One point, which is valid until the next is asked for. */
  at(xi: number, patch = this.patch): CellPoints {
    const probe = this.probes.get(patch) ?? this.points(ruleAt([xi, 0, 0]), patch)
    this.probes.set(patch, probe)
    probe.rule.points[0] = xi
    return probe.moveTo(0)
  }

  area(xi: number): number {
    return areaAt(this.at(xi))
  }

  /** A/ρ, which turns a gradient of pressure into a rate of flow. */
  conductance(xi: number): number {
    const point = this.at(xi)
    return areaAt(point) / point.inCell(this.fluid.density, 0)
  }
}

/** A lone point's weight is the area times the cell's length, which saves reading the section again. */
function areaAt(point: CellPoints): number {
  return point.weights[0] * rateAt(point, 0)
}

/** |∂ξ/∂x| at a point of a line. */
export function rateAt({ inverses }: CellPoints, q: number): number {
  return Math.hypot(inverses[9 * q], inverses[9 * q + 1], inverses[9 * q + 2])
}
