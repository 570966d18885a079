// Compiles each assembly/ folder to WebAssembly, into a module that bundles can carry.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const script = fileURLToPath(import.meta.url)
const solver = join(dirname(script), '..')

const SHARED = '--sharedMemory --maximumMemory 65536 --memoryBase 1024 --enable simd,threads'

/** `builds` has the flags of each export; `imports` are the files outside `sources` that they read. */
const MODULES = [
  {
    sources: 'linalg/assembly',
    imports: [],
    output: 'linalg/wasm/bytes.generated.ts',
    builds: { plain: SHARED, fused: `${SHARED},relaxed-simd` },
  },
  {
    sources: 'defects/grid/assembly',
    imports: ['defects/grid/layout.ts'],
    output: 'defects/grid/bytes.generated.ts',
    builds: { sweeps: '--enable simd --lowMemoryUnused' },
  },
]

function hashOf({ sources, imports }) {
  const hash = createHash('sha256').update(readFileSync(script))
  const names = readdirSync(join(solver, sources), { recursive: true }).filter((name) => name.endsWith('.ts'))
  for (const path of [...names.sort().map((name) => join(sources, name)), ...imports])
    hash.update(readFileSync(join(solver, path)))
  return hash.digest('hex')
}

async function compile(sources, flags) {
  const { default: asc } = await import('assemblyscript/asc')
  // --debug only keeps the names of functions, for profiles.
  const options = '-O3 --debug --noAssert --runtime stub --use abort= --importMemory --noExportMemory --initialMemory 1'
  const command = ['index.ts', '--baseDir', join(solver, sources), '-o', 'out.wasm']
  let bytes
  const { error, stderr } = await asc.main([...command, ...`${options} ${flags}`.split(' ')], {
    writeFile: (_name, contents) => void (bytes = contents),
  })
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`)
  return Buffer.from(bytes).toString('base64')
}

function writeWhole(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  const draft = `${path}.${process.pid}.generated.ts`
  writeFileSync(draft, text)
  renameSync(draft, path)
}

for (const module of MODULES) {
  const hash = hashOf(module)
  const output = join(solver, module.output)
  const stamp = `// Written by build-kernels.mjs from sources ${hash}\n`
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(stamp)) continue
  // Switching between branches should not compile the same sources again.
  const cached = join(solver, '../node_modules/.cache/camber', hash)
  if (!existsSync(cached)) {
    let text = stamp
    for (const [name, flags] of Object.entries(module.builds))
      text += `export const ${name}: string = '${await compile(module.sources, flags)}'\n`
    writeWhole(cached, text)
  }
  writeWhole(output, readFileSync(cached))
}
