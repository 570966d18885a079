/** Whether a part of the build is older than its sources. */
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const STAMPS = 'out/stamps'

export function filesUnder(path) {
  const entry = statSync(path, { throwIfNoEntry: false })
  if (!entry) return []
  return entry.isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path]
}

function stampOf(sources) {
  const hash = createHash('sha256')
  for (const file of sources.flatMap(filesUnder)) hash.update(file).update(readFileSync(file))
  return hash.digest('hex')
}

/** Runs `build` unless `product` was last made from exactly these sources. */
export async function buildIfStale(name, { sources, product, build }) {
  const file = join(STAMPS, name)
  const stamp = stampOf([...sources, 'package.json', 'package-lock.json', 'tsconfig.json', 'resources/scripts/build'])
  if (existsSync(product) && existsSync(file) && readFileSync(file, 'utf8') === stamp) return
  rmSync(file, { force: true })
  await build()
  mkdirSync(STAMPS, { recursive: true })
  writeFileSync(file, stamp)
}
