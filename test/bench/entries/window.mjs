import { readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import { POISSON_CENTRE, poisson } from '../models.mjs'

export const title = 'the window: a result on 500,000 triangles, and editing a frame of 2,000 members'

const [BAYS, STOREYS] = [40, 25]

const load = async (path) =>
  (await runnerImport(fileURLToPath(new URL(path, import.meta.url)), { configFile: false })).module

function frame() {
  const [points, curves, feet, beams] = [{}, {}, [], []]
  for (let j = 0; j <= STOREYS; j++) {
    for (let i = 0; i <= BAYS; i++) {
      points[`n${i}_${j}`] = [6 * i, 4 * j]
      if (j === 0) feet.push(`n${i}_0`)
      else curves[`c${i}_${j}`] = { type: 'line', from: `n${i}_${j - 1}`, to: `n${i}_${j}` }
      if (i === 0 || j === 0) continue
      curves[`b${i}_${j}`] = { type: 'line', from: `n${i - 1}_${j}`, to: `n${i}_${j}` }
      beams.push(`b${i}_${j}`)
    }
  }
  const conditions = [
    { type: 'support', on: feet, ux: 0, uy: 0, rz: 0 },
    { type: 'line-load', on: beams, qy: -10 },
  ]
  return {
    camber: 1,
    units: 'kN-m',
    geometry: { points, curves },
    materials: { steel: { E: '210 GPa', nu: 0.3 } },
    sections: { bar: { shape: 'rectangle', width: 0.3, depth: 0.5 } },
    physics: { type: 'frame', parts: [{ on: Object.keys(curves), material: 'steel', section: 'bar' }], conditions },
    studies: { s: { type: 'static' } },
  }
}

/** Runs in the page. The browser reports every task of more than 50 ms, and `ended` is when the status bar says "done". */
function startWatching() {
  window.watched = { tasks: [] }
  new PerformanceObserver((list) => window.watched.tasks.push(...list.getEntries())).observe({ type: 'longtask' })
  const jobs = document.querySelector('[aria-label=Jobs]')
  const noteEnd = () => jobs.textContent.includes('done in') && (window.watched.ended ??= performance.now())
  new MutationObserver(noteEnd).observe(jobs, { subtree: true, characterData: true, childList: true })
}

/** The longest task that ended before the job did, in milliseconds; 50 stands for any that is shorter. */
function longestTask() {
  const { tasks, ended = Infinity } = window.watched
  return Math.max(
    50,
    ...tasks.filter(({ startTime, duration }) => startTime + duration < ended).map(({ duration }) => duration),
  )
}

const painted = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(Date.now()))))

/** When the worker wrote the field to its pack, which is the last thing that a solve does. */
function solveEnd({ folder }) {
  const root = dirname(folder)
  const pack = readdirSync(root, { recursive: true }).find((name) => name.endsWith('.pack'))
  return statSync(join(root, pack)).mtimeMs
}

async function largeResult(bench, user) {
  const { page } = user
  await page.evaluate(startWatching)
  await user.click('Solve')
  await page.locator('[data-legend]').waitFor({ timeout: 900_000 })
  const shown = await page.evaluate(painted)
  bench.check('u at the centre, on screen', (await user.figures('u'))[0], POISSON_CENTRE, 1e-5)
  bench.ratio('longest block while the job runs, ms', await page.evaluate(longestTask), { atMost: 100 })
  bench.ratio('from the end of the solve to the picture, s', (shown - solveEnd(user.bench)) / 1000, { atMost: 2 })
}

async function largeFrame(bench, user) {
  const { page } = user
  const [corner, target, moves] = [[6 * BAYS, 4 * STOREYS], [6 * BAYS + 20, 4 * STOREYS + 20], 60]
  const [start, end] = [await user.pixelOf(corner), await user.pixelOf(target)]
  await page.evaluate(startWatching)
  await page.mouse.move(...start)
  await page.mouse.down()
  const began = await page.evaluate(painted)
  await page.mouse.move(...end, { steps: moves })
  const dragged = await page.evaluate(painted)
  await page.mouse.up()
  await user.settle()
  const redrawn = await page.evaluate(painted)
  bench.check('x of the dragged joint', Number(await user.field('Point x').inputValue()), target[0], 1e-12)
  bench.ratio('pointer moves drawn in a second', (1000 * moves) / (dragged - began), { atLeast: 30 })
  bench.ratio('longest block while editing, ms', await page.evaluate(longestTask), { atMost: 100 })
  bench.ratio('from the drop to the checked drawing, s', (redrawn - dragged) / 1000, { atMost: 0.5 })
}

export async function run(bench) {
  const [{ openWorkbench }, { User }] = [await load('../../support/browser.ts'), await load('../../e2e/user.ts')]
  for (const [project, measure] of [
    [frame(), largeFrame],
    [poisson(500), largeResult],
  ]) {
    const workbench = await openWorkbench({ files: { 'model.camber': project }, open: 'model.camber' })
    try {
      const user = new User(workbench)
      await user.settle()
      await measure(bench, user)
    } finally {
      await workbench.close()
    }
  }
}
