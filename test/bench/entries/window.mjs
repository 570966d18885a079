import { readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inWindow, longTasks, painted } from '../browser.mjs'
import { POISSON_CENTRE, poisson } from '../models.mjs'

export const title = 'the window: a result on 500,000 triangles'

/** Runs in the page: `jobEnded` is when the status bar says "done". */
function noteEndOfJob() {
  const jobs = document.querySelector('[aria-label=Jobs]')
  const note = () => jobs.textContent.includes('done in') && (window.jobEnded ??= performance.now())
  new MutationObserver(note).observe(jobs, { subtree: true, characterData: true, childList: true })
}

/** When the worker wrote the field to its pack, which is the last thing that a solve does. */
function solveEnd({ folder }) {
  const root = dirname(folder)
  const pack = readdirSync(root, { recursive: true }).find((name) => name.endsWith('.pack'))
  return statSync(join(root, pack)).mtimeMs
}

export const run = (bench) =>
  inWindow(poisson(500), async (user) => {
    const { page } = user
    const takeTasks = await longTasks(page)
    await page.evaluate(noteEndOfJob)
    await user.click('Solve')
    await page.locator('[data-legend]').waitFor({ timeout: 900_000 })
    const shown = await painted(page)
    bench.check('u at the centre, on screen', (await user.figures('u'))[0], POISSON_CENTRE, 1e-5)
    const ended = await page.evaluate(() => window.jobEnded)
    const during = (await takeTasks()).filter(({ startTime, duration }) => startTime + duration < ended)
    // The browser reports no task of less than 50 ms.
    const longest = Math.max(50, ...during.map(({ duration }) => duration))
    bench.ratio('longest block while the job runs, ms', longest, { atMost: 100 })
    bench.ratio('from the end of the solve to the picture, s', (shown - solveEnd(user.bench)) / 1000, { atMost: 2 })
  })
