/** `node resources/scripts/build.mjs [node] [app] [types] [notices]` builds those parts, or all, where they are out of date. */

import { buildNode } from './build/node.mjs'
import { buildNotices, NOTICES } from './build/notices.mjs'
import { buildIfStale } from './build/stamp.mjs'
import { buildTypes } from './build/types.mjs'
import { root, runNode, runTool } from './run.mjs'

const parts = {
  node: {
    sources: ['solver', 'electron', 'resources/libraries', 'resources/gmsh'],
    product: 'dist/cli.js',
    build: buildNode,
  },
  app: {
    sources: ['solver', 'electron', 'renderer', 'resources/libraries', 'electron.vite.config.ts'],
    product: 'out/renderer/index.html',
    // A test runner's NODE_ENV would give a development build of Vue.
    build: () =>
      runTool('electron-vite', 'electron-vite', ['build', '--logLevel', 'warn'], {
        env: { ...process.env, NODE_ENV: 'production' },
      }),
  },
  types: { sources: ['solver', 'tsconfig.library.json'], product: 'dist/types/index.d.ts', build: buildTypes },
  notices: { sources: ['out/inputs'], product: NOTICES, build: buildNotices },
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !(name in parts))
if (unknown) {
  console.error(`There is no part "${unknown}". Use any of: ${Object.keys(parts).join(', ')}.`)
  process.exit(1)
}

process.chdir(root)
runNode(['solver/linalg/build-kernels.mjs'])
for (const [name, part] of Object.entries(parts)) {
  if (asked.length === 0 || asked.includes(name)) await buildIfStale(name, part)
}
