import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { slab } from '../models'
import { done, sandboxWith, serve } from '../served'

test.skipIf(process.platform === 'win32')(
  '200 solves in one window grow neither memory nor the scratch folder',
  async () => {
    const sandbox = sandboxWith()
    const { host, child } = await serve(sandbox)
    const residentMb = (): number => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024
    const sizes: number[] = []
    let resultMb = 0
    for (let i = 0; i < 200; i++) {
      const { id, result } = await done(
        host.solve(String(i), slab(40, { materials: { unit: { conductivity: 1 + i } } }), 'steady'),
      )
      const { fields } = await host.snapshot(id, 0)
      expect(result.outputs.u).toBeCloseTo(0.3, 9)
      resultMb =
        (result.picture!.canvas.points.byteLength +
          result.picture!.canvas.triangles!.byteLength +
          fields.u.re.byteLength) /
        2 ** 20
      sizes.push(residentMb())
    }
    // Garbage comes and goes, so compare the low points. Holding on to the results alone would add twice as much.
    const growth = Math.min(...sizes.slice(160)) - Math.min(...sizes.slice(40, 80))
    expect(growth).toBeLessThan((120 * resultMb) / 2)
    const entries = (): number => readdirSync(join(sandbox.root, 'tmp'), { recursive: true }).length
    await expect.poll(entries).toBeLessThanOrEqual(3)
  },
)
