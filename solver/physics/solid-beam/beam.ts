/** The body of a beam: stretches of the axis, each with the cells of the section that exist there. */
import { PLIES_ALONG_BEAM } from '../../continuum/orientation'
import { Solid } from '../../continuum/solid'
import { InputError, type Place } from '../../errors'
import { findLooseBody } from '../../fem/bodies'
import type { CellPoints } from '../../fem/cell-points'
import type { Domain } from '../../fem/domain'
import { Prober } from '../../fem/probe'
import { assignParts, requireSurface, selectBlocks } from '../../fem/selection'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import type { Position } from '../../model/values'
import type { SolidBeamProblem } from './schema'

export interface Stretch {
  readonly from: number
  readonly to: number
}

/** A stretch with one section. */
export interface Segment extends Stretch {
  readonly domain: Domain
  readonly solids: ReadonlyMap<CellBlock, Solid>
  readonly prober: Prober
}

/** Stations closer than this fraction of the length are one. */
const SAME_STATION = 1e-7
/** The degree that probes search and integrate with. */
const PROBE_ORDER = 6

export class Beam {
  readonly length: number
  /** Every cell of the section, wherever it exists. */
  readonly domain: Domain
  readonly segments: readonly Segment[]

  constructor({ model, mesh, geometry, warn }: SolidBeamProblem) {
    const { parts, length } = model.physics
    this.length = length!
    if (model.mesh.file) requireSurface(mesh)
    if (mesh.dimension !== 2) {
      throw new InputError(
        { key: ['geometry'] },
        'The drawing is the section of the beam.',
        'Draw it with plane regions.',
      )
    }
    this.domain = { mesh, blocks: [...assignParts(mesh, parts).keys()] }
    const laid = parts.map((part) => ({
      ...this.stretchOf(part),
      solid: new Solid(model, part, 'solid', PLIES_ALONG_BEAM),
      blocks: selectBlocks(mesh, part.on, ['cells'], placeOf(part, 'on')),
    }))
    const ends = this.distinct(laid.flatMap(({ from, to }) => [from, to]))
    this.segments = ends.slice(1).map((to, i) => {
      const middle = (ends[i] + to) / 2
      const present = laid.filter((part) => part.from < middle && middle < part.to)
      const solids = new Map(present.flatMap(({ blocks, solid }) => blocks.map((block) => [block, solid] as const)))
      if (solids.size === 0) {
        const cause = `No part covers the beam between z = ${ends[i]} and ${to}.`
        throw new InputError({ key: ['physics', 'parts'] }, cause, 'Change "from" and "to", or the length.')
      }
      const domain = { mesh, blocks: this.domain.blocks.filter((block) => solids.has(block)) }
      const apart = findLooseBody(domain, [domain.blocks[0].vertices[0]])
      if (apart) warn(`"${apart.block.names[0]}" does not touch the rest of the section, but is made to move with it.`)
      return { from: ends[i], to, domain, solids, prober: new Prober(domain, PROBE_ORDER, geometry?.points) }
    })
  }

  isSameStation(a: number, b: number): boolean {
    return Math.abs(a - b) <= SAME_STATION * this.length
  }

  /** Ascending, with both ends of the beam. */
  distinct(stations: readonly number[]): number[] {
    const inner = stations.filter((z) => !this.isSameStation(z, 0) && !this.isSameStation(z, this.length))
    const sorted = inner.sort((a, b) => a - b).filter((z, i) => i === 0 || !this.isSameStation(z, inner[i - 1]))
    return [0, ...sorted, this.length]
  }

  /** Refuses a station that is not on the beam. */
  station(z: number, place: Place): number {
    const nearest = Math.max(0, Math.min(this.length, z))
    if (this.isSameStation(z, nearest)) return nearest
    throw new InputError(place, `The station z = ${z} is not on the beam.`, `Keep it between 0 and ${this.length}.`)
  }

  stretchOf(entry: Partial<Stretch>): Stretch {
    const from = this.station(entry.from ?? 0, placeOf(entry, 'from'))
    const to = this.station(entry.to ?? this.length, placeOf(entry, 'to'))
    if (to > from && !this.isSameStation(from, to)) return { from, to }
    throw new InputError(placeOf(entry, 'to'), 'It ends where it starts, or before.', 'Make "to" greater than "from".')
  }

  /** Two at a change of section, the later one first. */
  segmentsAt(z: number): Segment[] {
    const holds = ({ from, to }: Stretch): boolean => this.isSameStation(z, Math.max(from, Math.min(to, z)))
    return this.segments.filter(holds).reverse()
  }

  /** The station of a position, and its point in the section; `on` picks among the regions that meet there. */
  locate(
    position: Position,
    place: Place,
    on?: readonly CellBlock[],
  ): { z: number; segment: Segment; point: CellPoints } {
    const [x, y, height] = this.segments[0].prober.coordinatesOf(position, place)
    const z = this.station(height, place)
    const inSegment = (segment: Segment): ReturnType<Beam['locate']> => {
      const { domain, prober } = segment
      const within = on ? { ...domain, blocks: domain.blocks.filter((block) => on.includes(block)) } : domain
      return { z, segment, point: prober.locate([x, y, 0], place, within) }
    }
    const [later, earlier] = this.segmentsAt(z)
    try {
      return inSegment(later)
    } catch (error) {
      if (earlier && error instanceof InputError) return inSegment(earlier)
      throw error
    }
  }
}
