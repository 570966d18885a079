/** What the desktop app's main process loads from dist/host.js, outside its archive. */
export { readPageFile } from './page'
export { Pool } from './pool/pool'
export { selfTest } from './self-test'
export { openSession } from './session/session'
