/** `npm run package [-- electron-builder's arguments]` makes this system's installers in release/. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { installPackages } from './install.mjs'
import { root, runNode, runTool } from './run.mjs'

installPackages()
runNode(['resources/scripts/build.mjs'])
// Gmsh builds on Debian only; on other systems, copy dist/gmsh from there.
if (!existsSync(join(root, 'dist/gmsh/gmsh.wasm'))) runNode(['resources/gmsh/build.mjs', '--out', 'dist/gmsh'])
runTool('electron-builder', 'electron-builder', ['--publish', 'never', ...process.argv.slice(2)])
