import type { Environment, GmshBuild } from '../environment'
import { InputError, type Place } from '../errors'
import { decodeText } from '../formats/text'
import type { Geometry } from '../geometry/geometry'
import { meshGeometry } from './built-in'
import type { MeshEngine } from './engine'
import type { Mesh, MeshRequest } from './mesh'
import type { MeshSettings } from './schema'

export interface MeshJob {
  readonly settings: MeshSettings
  readonly geometry?: Geometry
  readonly request: MeshRequest
  readonly environment: Environment
}

const placeOfKey = (key: string): Place => ({ key: ['mesh', key] })

function requireGmsh({ gmsh }: Environment, key: string, alternative: string): () => Promise<GmshBuild> {
  if (gmsh) return gmsh
  const remedy = `Build it with "npm run build:gmsh", or ${alternative}.`
  throw new InputError(placeOfKey(key), 'This needs Gmsh, which has not been built on this computer.', remedy)
}

function refuseKeys(settings: MeshSettings, keys: readonly (keyof MeshSettings)[], file: string): void {
  const key = keys.find((key) => [settings[key] ?? []].flat().length && !(key === 'refine' && settings.refine === 1))
  if (!key) return
  const remedy = 'Leave this key out and change the file, or draw the geometry in the project.'
  throw new InputError(placeOfKey(key), `The mesh comes from ${file}, on which "${key}" would have no effect.`, remedy)
}

async function meshFile(file: string, { settings, request, environment }: MeshJob): Promise<Mesh> {
  const extension = /\.(geo|msh)\w*$/i.exec(file)?.[1].toLowerCase()
  if (!extension) {
    const remedy = 'Name a .msh or .geo file. A DXF drawing is imported as geometry instead.'
    throw new InputError(placeOfKey('file'), `${file} is not a kind of mesh file that Camber reads.`, remedy)
  }
  const { readFile } = environment
  if (!readFile)
    throw new InputError(placeOfKey('file'), `There is no folder to look for ${file} in.`, 'Save the project first.')
  if (extension === 'msh') {
    refuseKeys(settings, ['size', 'cells', 'local', 'grading', 'curvature', 'refine'], file)
    const { readMsh } = await import('../formats/msh/read')
    return readMsh(readFile(file), file, request.linesOnly)
  }
  refuseKeys(settings, ['local', 'grading'], file)
  if (settings.mesher === 'built-in') {
    throw new InputError(
      placeOfKey('mesher'),
      'The built-in mesher cannot run a .geo file.',
      'Choose "auto" or "gmsh".',
    )
  }
  const load = requireGmsh(environment, 'file', 'mesh the script in Gmsh and name the .msh file')
  const script = decodeText(readFile(file), file)
  const { meshScript } = await import('./gmsh/script')
  return meshScript(load, script, file, settings, request)
}

class NeedsEngine extends Error {}

function interrupt(): never {
  throw new NeedsEngine()
}

/** Grids and line meshes are done without calling an engine, and so without waiting for Gmsh to load. */
function meshWithoutEngine(geometry: Geometry, settings: MeshSettings, request: MeshRequest): Mesh | undefined {
  const engine: MeshEngine = { name: 'built-in', fillFace: interrupt, fillVolume: interrupt }
  try {
    return meshGeometry(geometry, settings, request, engine)
  } catch (error) {
    if (error instanceof NeedsEngine) return undefined
    throw error
  }
}

/** The mesh of a model: from its file, or from its drawing by Gmsh or by the built-in mesher. */
export async function makeMesh(job: MeshJob): Promise<Mesh> {
  const { settings, geometry, request, environment } = job
  if (settings.file !== undefined) return meshFile(settings.file, job)
  if (!geometry)
    throw new InputError({ key: ['geometry'] }, 'There is nothing to mesh.', 'Draw the model, or name a mesh file.')
  const load = settings.mesher === 'gmsh' ? requireGmsh(environment, 'mesher', 'choose "auto"') : environment.gmsh
  if (!load || settings.mesher === 'built-in') return meshGeometry(geometry, settings, request)
  const plain = meshWithoutEngine(geometry, settings, request)
  if (plain) return plain
  const { meshWithGmsh } = await import('./gmsh')
  return meshWithGmsh(load, geometry, settings, request)
}
