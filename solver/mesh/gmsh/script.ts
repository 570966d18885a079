import type { GmshBuild } from '../../environment'
import { InputError } from '../../errors'
import { readMsh } from '../../formats/msh/read'
import type { Mesh, MeshRequest } from '../mesh'
import type { MeshSettings } from '../schema'
import { topBlocks } from '../select'
import { countCellsOnCurves, refuseTooManyCells } from './script-limit'
import { GmshError, GmshSession } from './session'

/** The module has no way out in any case; these get a message that says so. */
const REFUSED: readonly (readonly [RegExp, string, string])[] = [
  [
    /\b(Include|Merge|MergeWithBoundingBox|ShapeFromFile|ListFromFile)(\s*["(]|\s+\w)/,
    'A .geo file cannot read other files.',
    'Put everything in this one file, or mesh it in Gmsh and use the .msh file.',
  ],
  [
    /\b(System|SystemCall|NonBlockingSystemCall|OnelabRun|Sleep)(\s*["(]|\s+\w)/,
    'A .geo file cannot run commands or wait.',
    'Delete this statement.',
  ],
  [
    /\b(Boolean(Union|Difference|Intersection|Fragments)\b|(Box|Disk|Rectangle|Cone|Torus|Wedge)\s*\()/,
    "Camber's Gmsh has no OpenCASCADE, which this statement needs.",
    'Mesh the file in Gmsh itself, and use the .msh file.',
  ],
]

/** Comments, and what stands in strings, become spaces; everything else keeps its place. */
function codeOf(script: string): string {
  const blank = (text: string): string => text.replace(/[^\n]/g, ' ')
  return script.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"]*"/g, (text) =>
    text[0] === '"' ? `"${blank(text.slice(2))}"` : blank(text),
  )
}

function refuseStatements(code: string, file: string): void {
  for (const [pattern, cause, remedy] of REFUSED) {
    const at = code.search(pattern)
    if (at >= 0) throw new InputError({ file, line: code.slice(0, at).split('\n').length }, cause, remedy)
  }
}

/** The project's settings come after the script, so they win over its own. */
function optionsOf({ size, refine, cells, curvature }: MeshSettings): string {
  return [
    size && `Mesh.MeshSizeMax = ${size};`,
    refine && `Mesh.MeshSizeFactor = Mesh.MeshSizeFactor / ${refine}; Mesh.FlexibleTransfinite = 1;`,
    curvature && `Mesh.MeshSizeFromCurvature = ${curvature};`,
    cells === 'quad' && 'Mesh.RecombineAll = 1;',
  ]
    .filter(Boolean)
    .join('\n')
}

function scriptError(error: GmshError, file: string): InputError {
  const [, line, message] = /^(?:'[^']*', line (\d+) ?: )?([^]*)$/.exec(error.message)!
  const remedy = /OpenCASCADE/.test(message)
    ? REFUSED[2][2]
    : 'Correct the script; Gmsh itself shows more of what is wrong.'
  return new InputError({ file, ...(line && { line: Number(line) }) }, `Gmsh stopped: ${message.trim()}.`, remedy)
}

/** Runs a `.geo` script and meshes what it draws, unless it does so itself. */
export async function meshScript(
  load: () => Promise<GmshBuild>,
  script: string,
  file: string,
  settings: MeshSettings,
  request: MeshRequest,
): Promise<Mesh> {
  const code = codeOf(script)
  refuseStatements(code, file)
  const options = optionsOf(settings)
  const meshesItself = /\bMesh\s+[123]\s*;/.test(code)
  if (meshesItself && options) {
    const remedy = 'Delete its Mesh statement, or leave out every mesh setting but the file.'
    throw new InputError({ key: ['mesh'] }, `${file} meshes itself, so the mesh settings would have no effect.`, remedy)
  }
  // Raising the order is slow, and gains nothing on straight sides.
  const order = /\b(Circle|Ellipse|B?Spline|Bezier|Nurbs|Pi)\b/.test(code) ? Math.min(request.order, 4) : 1
  const open = async (): Promise<GmshSession> => {
    const gmsh = await GmshSession.start(load)
    gmsh.read(`Mesh.ElementOrder = ${order};`)
    gmsh.read(script.replace(/\bExit\b/g, (word, at: number) => (code.startsWith(word, at) ? 'Abort' : word)))
    gmsh.read(options)
    return gmsh
  }
  let bytes: Uint8Array
  let warnings: string[]
  try {
    const gmsh = await open()
    if (!meshesItself) {
      await refuseTooManyCells(open, countCellsOnCurves(gmsh, file), file)
      gmsh.generate()
    }
    bytes = gmsh.save()
    warnings = gmsh.takeWarnings()
  } catch (error) {
    throw error instanceof GmshError ? scriptError(error, file) : error
  }
  const mesh = readMsh(bytes, file, request.linesOnly)
  const other = settings.cells && topBlocks(mesh).find((block) => block.shape !== settings.cells)
  if (other) {
    const cause = `${file} gives ${other.shape} cells, not only ${settings.cells} cells.`
    throw new InputError({ key: ['mesh', 'cells'] }, cause, 'Leave this key out, and choose the cells in the script.')
  }
  return { ...mesh, mesher: 'gmsh', warnings: [...warnings, ...mesh.warnings] }
}
