/** The built Gmsh module: Emscripten's factory and the bytes that it runs. */
export interface GmshBuild {
  readonly create: (options: object) => Promise<unknown>
  readonly wasm: Uint8Array
}

/** What the solver cannot do for itself, since it has no file system. */
export interface Environment {
  /** A file that the project names, by its path relative to the project. Throws an InputError if it cannot be read. */
  readonly readFile?: (path: string) => Uint8Array
  /** Absent when Gmsh has not been built. */
  readonly gmsh?: () => Promise<GmshBuild>
}
