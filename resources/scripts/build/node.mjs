/** Bundles all that runs on Node into dist/, with its libraries, so that nothing needs node_modules afterwards. */
import { chmodSync, copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readJson } from '../run.mjs'

const entryPoints = {
  cli: 'electron/cli/main.ts',
  host: 'electron/host/index.ts',
  'job-worker': 'electron/host/pool/job-worker.ts',
  'thread-helper': 'electron/host/threads/helper.ts',
  // Piscina starts each thread from the worker.js that lies beside it.
  worker: 'node_modules/piscina/dist/worker.js',
}

/** What bundled CommonJS libraries expect to find. */
const COMMON_JS = [
  `import { createRequire as requireFrom } from 'node:module'`,
  `const require = requireFrom(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`,
].join('\n')

/** The Node build of this table of fontkit's reads a file that lies beside it; the browser build holds the data. */
const inlineUnicodeTable = {
  name: 'inline-unicode-table',
  setup: (build) =>
    build.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, 'binaryTrie.browser.js'),
    })),
}

/**
 * zod's translations are never shown, and would be much of what every start has to parse. exceljs needs unzipper only to
 * read workbooks, and one of its packages has no licence.
 */
const leaveOutUnused = {
  name: 'leave-out-unused',
  setup(build) {
    build.onLoad({ filter: /zod.v4.locales.index\.js$|unzipper.unzip\.js$/ }, () => ({ contents: 'export {}' }))
  },
}

const common = {
  plugins: [inlineUnicodeTable, leaveOutUnused],
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'node20.19',
  outdir: 'dist',
  chunkNames: 'chunk-[hash]',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  preserveSymlinks: true,
  metafile: true,
  write: false,
  logLevel: 'error',
}

export async function buildNode() {
  const { build } = await import('esbuild')
  const bundles = await Promise.all([
    build({
      ...common,
      entryPoints,
      platform: 'node',
      mainFields: ['module', 'main'],
      banner: { js: COMMON_JS },
      // Optional native add-ons of ws and Piscina.
      external: ['bufferutil', 'utf-8-validate', '@napi-rs/nice'],
    }),
    // The library runs in browsers too.
    build({ ...common, entryPoints: { index: 'solver/index.ts' }, platform: 'browser' }),
  ]).catch(() => process.exit(1))

  mkdirSync('dist/assets', { recursive: true })
  for (const name of readdirSync('dist')) if (name.endsWith('.js')) rmSync(`dist/${name}`)
  for (const { path, contents } of bundles.flatMap((bundle) => bundle.outputFiles)) writeFileSync(path, contents)
  chmodSync('dist/cli.js', 0o755)
  // In the packaged app, dist/ lies outside the archive that holds package.json.
  writeFileSync('dist/package.json', '{ "type": "module" }\n')

  const assets = Object.entries(readJson('electron/host/assets.json'))
  for (const [name, source] of assets) copyFileSync(`node_modules/${source}`, `dist/assets/${name}`)
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs))
  mkdirSync('out/inputs', { recursive: true })
  writeFileSync(
    'out/inputs/node.json',
    JSON.stringify([...inputs, ...assets.map(([, path]) => `node_modules/${path}`)]),
  )
}
