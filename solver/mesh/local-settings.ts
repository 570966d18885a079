import { InputError, type Place } from '../errors'
import type { Entity, Geometry, Outline } from '../geometry/geometry'
import { unknownName } from '../geometry/names'
import { placeOf } from '../model/place'
import type { MeshSettings } from './schema'
import { apportion } from './spacing'

export interface FixedCount {
  readonly count: number
  readonly name: string
  readonly place: Place
}

export interface GridRequest {
  readonly outline: Outline
  readonly counts: readonly number[]
  readonly place: Place
}

/** The `local` entries, looked up in the geometry and scaled by `refine`. */
export class LocalSettings {
  readonly sizes: Record<Entity['kind'], Map<number, number>> = {
    vertex: new Map(),
    edge: new Map(),
    face: new Map(),
    volume: new Map(),
    wall: new Map(),
    cap: new Map(),
    'solid-point': new Map(),
  }
  readonly edgeCounts = new Map<number, FixedCount>()
  readonly layerCounts = new Map<number, FixedCount>()
  readonly grids = new Map<string, GridRequest>()
  readonly warnings: string[] = []
  private readonly outlines: Map<string, Outline>
  private edgesOfCurves?: Map<string, number[]>

  constructor(
    private readonly geometry: Geometry,
    entries: NonNullable<MeshSettings['local']>,
    private readonly refine: number,
  ) {
    this.outlines = new Map(geometry.outlines.map((outline) => [outline.name, outline]))
    for (const entry of entries) {
      const { size, divisions } = entry
      if ((size === undefined) === (divisions === undefined))
        throw new InputError(
          placeOf(entry),
          'A local entry needs either "size" or "divisions".',
          'Give one of the two.',
        )
      for (const name of entry.on) {
        if (!geometry.names.has(name)) throw unknownName(name, 'name', geometry.names.keys(), placeOf(entry, 'on'))
        for (const leaf of geometry.members.get(name) ?? [name]) {
          if (size !== undefined) this.setSize(leaf, size / refine, placeOf(entry, 'size'))
          else this.setDivisions(leaf, [divisions!].flat(), placeOf(entry, 'divisions'))
        }
      }
    }
  }

  get hasSizes(): boolean {
    return Object.values(this.sizes).some((sizes) => sizes.size)
  }

  /** The cells of each edge of a curve that is to have `count` of them, before `refine`, along its whole length. */
  shareAlong(curve: string, count: number): [edge: number, count: number][] {
    const { edges, curves } = this.geometry
    if (!this.edgesOfCurves) {
      const lists = (this.edgesOfCurves = new Map([...curves.keys()].map((name) => [name, [] as number[]])))
      edges.forEach(({ spans }, edge) => spans.forEach((span) => lists.get(span.curve)!.push(edge)))
    }
    const own = this.edgesOfCurves.get(curve) ?? []
    const lengths = own.map((edge) => edges[edge].path.length)
    const kept = lengths.reduce((sum, length) => sum + length, 0) / (curves.get(curve)?.length ?? 1)
    return own.length
      ? apportion(Math.round(count * kept), lengths).map((share, i) => [own[i], this.refined(share)])
      : []
  }

  refined(count: number): number {
    return Math.max(1, Math.round(count * this.refine))
  }

  private setSize(name: string, size: number, place: Place): void {
    if (size < this.geometry.tolerance / 10)
      throw new InputError(place, `A size of ${size} is too small beside the whole drawing.`, 'Use a larger size.')
    const outline = this.outlines.get(name)
    // A void has no cells, so its size is that of its sides.
    const names = outline?.void && outline.type !== 'box' ? outline.sides.map(({ curve }) => curve) : [name]
    const entities = names.flatMap((own) => this.geometry.names.get(own)!)
    if (!entities.length) this.warnings.push(`The local size on "${name}" has no effect: nothing of it is in the mesh.`)
    this.grids.delete(name)
    for (const { kind, index } of entities) {
      this.sizes[kind].set(index, size)
      if (kind === 'edge') this.edgeCounts.delete(index)
    }
  }

  private setDivisions(name: string, counts: readonly number[], place: Place): void {
    const refuse = (cause: string, remedy: string): never => {
      throw new InputError({ ...place, names: [name] }, cause, remedy)
    }
    const expect = (length: number, form: string): void => {
      if (counts.length !== length) refuse(`"${name}" takes ${form} as its divisions.`, `Give ${form}, or a size.`)
    }
    const outline = this.outlines.get(name)
    const entities = this.geometry.names.get(name)!
    if (outline) {
      if (outline.void || outline.sides.length !== 4 || outline.sides.some(({ path }) => path.kind !== 'line'))
        refuse(
          `"${name}" is not a filled shape with four straight sides, so it takes no grid.`,
          'Give it a size, or give divisions to its sides.',
        )
      if (outline.type === 'box') expect(3, '[nx, ny, nz]')
      else expect(2, '[nx, ny]')
      this.grids.set(name, { outline, counts, place })
      if (outline.type === 'box') this.setLayers(name, counts[2], place)
      for (const { kind, index } of entities) this.sizes[kind].delete(index)
    } else if (entities.some(({ kind }) => kind === 'volume')) {
      expect(1, 'one count of layers')
      this.setLayers(name, counts[0], place)
    } else if (this.geometry.curves.has(name)) {
      expect(1, 'one count')
      for (const [edge, count] of this.shareAlong(name, counts[0])) {
        this.edgeCounts.set(edge, { count, name, place })
        this.sizes.edge.delete(edge)
      }
    } else
      refuse(`"${name}" cannot be divided.`, 'Give it a size; divisions are for curves, four-sided regions and solids.')
  }

  private setLayers(name: string, total: number, place: Place): void {
    const { levels, volumes } = this.geometry.solids!
    const layers = [...new Set(volumes.filter(({ names }) => names.includes(name)).map(({ layer }) => layer))]
    if (!layers.length) return
    const height = levels[Math.max(...layers) + 1] - levels[Math.min(...layers)]
    apportion(
      total,
      layers.map((layer) => levels[layer + 1] - levels[layer]),
    ).forEach((share, i) => {
      const [count, earlier] = [this.refined(share), this.layerCounts.get(layers[i])]
      if (Math.abs(((levels[layers[i] + 1] - levels[layers[i]]) / share / height) * total - 1) > 1e-3)
        this.warnings.push(
          `The layers of "${name}" are not uniform: they were moved to pass through the points and ends beside them.`,
        )
      if (earlier && earlier.name !== name && earlier.count !== count)
        throw new InputError(
          { ...place, names: [earlier.name, name] },
          `"${earlier.name}" and "${name}" ask for ${earlier.count} and ${count} layers of cells at the same height.`,
          'Give them layers of the same thickness.',
        )
      this.layerCounts.set(layers[i], { count, name, place })
    })
  }
}
