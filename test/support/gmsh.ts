import { findGmsh } from '../../electron/host/gmsh'

/** Undefined until `npm run build:gmsh` has run; tests that need it are then skipped. */
export const gmsh = findGmsh()
