import { homedir } from 'node:os'
import { join } from 'node:path'

function userCacheFolder() {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches')
  return process.env.XDG_CACHE_HOME || join(homedir(), '.cache')
}

/** Where a stage of the Gmsh build is kept, outside the checkout. */
export function cacheFolder(stage, key) {
  return join(process.env.CAMBER_GMSH_CACHE || join(userCacheFolder(), 'camber', 'gmsh'), `${stage}-${key}`)
}
