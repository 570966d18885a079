/** Bundles all that runs on Node into dist/, with its libraries, so that nothing needs node_modules afterwards. */
import { chmodSync, copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readJson, runNode } from '../run.mjs'

/** ES modules, in chunks that load when they are needed. */
const modules = {
  host: 'electron/host/index.ts',
  'writer-worker': 'electron/host/pool/writer-worker.ts',
  'thread-helper': 'electron/host/threads/helper.ts',
}

/** What every solve starts. These are single scripts, which V8 can keep as bytecode, and need no module loader. */
const scripts = {
  'command.bundle': 'electron/cli/main.ts',
  'jobs.bundle': 'electron/host/pool/job-worker.ts',
  compiled: 'electron/host/compiled.ts',
  worker: 'node_modules/piscina/dist/worker.js',
}

const starters = {
  'cli.js': `#!/usr/bin/env node
import { createRequire } from 'node:module'
createRequire(import.meta.url)('./compiled.cjs').runBundle('command')`,
  'job-worker.cjs': `module.exports = require('./compiled.cjs').runBundle('jobs').exports`,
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

/** Piscina starts each thread from the worker.js that lies beside it, which in dist/ would be read as an ES module. */
const renamePiscinaWorker = {
  name: 'rename-piscina-worker',
  setup: (build) =>
    build.onLoad({ filter: /piscina.dist.index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(`'worker.js'`, `'worker.cjs'`),
    })),
}

const common = {
  plugins: [inlineUnicodeTable, leaveOutUnused, renamePiscinaWorker],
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

const forNode = {
  ...common,
  platform: 'node',
  mainFields: ['module', 'main'],
  // Optional native add-ons of ws and Piscina.
  external: ['bufferutil', 'utf-8-validate', '@napi-rs/nice'],
}

/** The form that electron/host/compiled.ts reads. esbuild leaves other characters than ASCII in regular expressions only. */
function asFunction(code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `(function (module, require, __filename, __dirname) {${code.replace(/[\u0080-\uffff]/g, escape)}\n})`
}

export async function buildNode() {
  const { build } = await import('esbuild')
  const bundles = await Promise.all([
    build({ ...forNode, entryPoints: modules, banner: { js: COMMON_JS } }),
    build({
      ...forNode,
      entryPoints: scripts,
      format: 'cjs',
      splitting: false,
      outExtension: { '.js': '.cjs' },
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: `'use strict'\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
    }),
    // The library runs in browsers too.
    build({ ...common, entryPoints: { index: 'solver/index.ts' }, platform: 'browser' }),
  ]).catch(() => process.exit(1))

  mkdirSync('dist/assets', { recursive: true })
  for (const name of readdirSync('dist')) if (/\.(c?js|bundle|v8)$/.test(name)) rmSync(`dist/${name}`)
  for (const { path, text } of bundles.flatMap((bundle) => bundle.outputFiles)) {
    if (path.endsWith('.bundle.cjs')) writeFileSync(path.slice(0, -'.cjs'.length), asFunction(text))
    else writeFileSync(path, text)
  }
  for (const [name, text] of Object.entries(starters)) writeFileSync(`dist/${name}`, `${text}\n`)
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
  runNode(['resources/scripts/build/code-cache.mjs'], { stdio: ['ignore', 'ignore', 2] })
}
