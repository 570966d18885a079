import type { GmshBuild } from '../../environment'
import { SolveError } from '../../errors'

export type SizeAt = (x: number, y: number, z: number) => number

/** Emscripten's module, with the functions of resources/gmsh/binding.cpp. */
interface GmshModule {
  readonly FS: {
    writeFile(path: string, bytes: Uint8Array): void
    readFile(path: string): Uint8Array
  }
  ccall(name: string, result: 'string', types: string[], values: unknown[]): string
  sizeAt?: SizeAt
}

/** Gmsh has refused its input or has broken down. */
export class GmshError extends Error {}

const compiled = new WeakMap<Uint8Array, Promise<WebAssembly.Module>>()

async function instantiate(load: () => Promise<GmshBuild>, log: (line: string) => void): Promise<GmshModule> {
  const { create, wasm } = await load()
  if (!compiled.has(wasm)) compiled.set(wasm, WebAssembly.compile(wasm as BufferSource))
  const code = await compiled.get(wasm)!
  return new Promise((resolve, reject) => {
    create({
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        WebAssembly.instantiate(code, imports).then(receive).catch(reject)
        return {}
      },
      stdin: () => null,
      print: () => undefined,
      printErr: log,
    }).then((module) => resolve(module as GmshModule), reject)
  })
}

const SAVE_OPTIONS = 'Mesh.MshFileVersion = 4.1; Mesh.Binary = 1; Mesh.SaveParametric = 0;'

/** One instance of Gmsh, with a memory and a file system of its own. It is of no more use once a call has thrown. */
export class GmshSession {
  private scripts = 0

  private constructor(
    private readonly module: GmshModule,
    private readonly warnings: string[],
  ) {}

  static async start(load: () => Promise<GmshBuild>): Promise<GmshSession> {
    const warnings: string[] = []
    // A line of Gmsh's log ends with a colour code.
    const log = (line: string): unknown => warnings.push(...(/Warning : (\P{Cc}*)/u.exec(line)?.slice(1) ?? []))
    const module = await instantiate(load, log).catch((error: Error) => {
      const remedy = 'Build or install it again, or choose the mesher "built-in".'
      throw new SolveError({ key: ['mesh', 'mesher'] }, `Gmsh could not be started (${error.message}).`, remedy)
    })
    const session = new GmshSession(module, warnings)
    session.call('start')
    return session
  }

  /** Forgets the model and its warnings, and keeps the options. */
  clear(): void {
    this.warnings.length = 0
    this.call('clear')
  }

  /** Runs a script, or reads a mesh. */
  read(text: string, extension: 'geo' | 'msh' = 'geo'): void {
    const path = `/input-${this.scripts++}.${extension}`
    this.module.FS.writeFile(path, new TextEncoder().encode(`${text}\n`))
    this.call('merge', path)
  }

  /** Meshes the model in its highest dimension. */
  generate(sizeAt?: SizeAt): void {
    this.module.sizeAt = sizeAt
    this.call('generate', sizeAt ? 1 : 0)
  }

  /** The mesh as a binary MSH file. */
  save(): Uint8Array {
    this.read(SAVE_OPTIONS)
    this.call('save', '/output.msh')
    return this.module.FS.readFile('/output.msh')
  }

  /** The warnings since the last time, as sentences, without the summary that Gmsh repeats them in. */
  takeWarnings(): string[] {
    const lines = this.warnings
      .splice(0)
      .filter(
        (line) => !/^(-+|Mesh generation error summary|\s*\d+ (warning|error)s?|Check the full log.*)$/.test(line),
      )
    return [...new Set(lines)].map(
      (line) => `Gmsh: ${line.replace(/'\/input-\d+\.geo', /, '').replace(/[.\s]+$/, '')}.`,
    )
  }

  private call(name: string, ...values: (string | number)[]): void {
    let message: string
    try {
      message = this.module.ccall(
        name,
        'string',
        values.map((value) => typeof value),
        values,
      )
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error
      message = 'std::bad_alloc'
    }
    if (message) throw new GmshError(message === 'std::bad_alloc' ? 'It broke down or ran out of memory' : message)
  }
}
