// Compiles assembly/ to WebAssembly, with and without fused multiply-add, into a module that bundles can carry.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const script = fileURLToPath(import.meta.url)
const sources = join(dirname(script), 'assembly')
const output = join(dirname(script), 'wasm', 'bytes.generated.ts')

function hashOfSources() {
  const hash = createHash('sha256').update(readFileSync(script))
  const names = readdirSync(sources, { recursive: true }).filter((name) => name.endsWith('.ts'))
  for (const name of names.sort()) hash.update(readFileSync(join(sources, name)))
  return hash.digest('hex')
}

async function compile(features) {
  const { default: asc } = await import('assemblyscript/asc')
  // --debug only keeps the names of functions, for profiles.
  const options = '-O3 --debug --noAssert --runtime stub --use abort= --importMemory --noExportMemory --sharedMemory'
  const memory = '--initialMemory 1 --maximumMemory 65536 --memoryBase 1024'
  const command = ['index.ts', '--baseDir', sources, '-o', 'out.wasm', '--enable', features]
  let bytes
  const { error, stderr } = await asc.main([...command, ...`${options} ${memory}`.split(' ')], {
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

const hash = hashOfSources()
const stamp = `// Written by build-kernels.mjs from sources ${hash}\n`
if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(stamp)) {
  // Switching between branches should not compile the same sources again.
  const cached = join(dirname(script), '../../node_modules/.cache/camber', hash)
  if (!existsSync(cached)) {
    const plain = await compile('simd,threads')
    const fused = await compile('simd,threads,relaxed-simd')
    writeWhole(cached, `${stamp}export const plain: string = '${plain}'\nexport const fused: string = '${fused}'\n`)
  }
  writeWhole(output, readFileSync(cached))
}
