/** What the entries that time the window share. */
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'

const load = async (path) =>
  (await runnerImport(fileURLToPath(new URL(path, import.meta.url)), { configFile: false })).module

/** Opens the project in Chromium, and hands `measure` its user once it is drawn. */
export async function inWindow(project, measure) {
  const [{ openWorkbench }, { User }] = [await load('../support/browser.ts'), await load('../e2e/user.ts')]
  const workbench = await openWorkbench({ files: { 'model.camber': project }, open: 'model.camber' })
  try {
    const user = new User(workbench)
    await user.settle()
    await measure(user)
  } finally {
    await workbench.close()
  }
}

/** The time, in milliseconds, at which all that has happened is on screen. */
export function painted(page) {
  return page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(Date.now())))),
  )
}

/** Gives a function that takes the page's tasks of more than 50 ms since its last call. */
export async function longTasks(page) {
  await page.evaluate(() => {
    window.longTasks = []
    new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({ type: 'longtask' })
  })
  return () =>
    page.evaluate(() => window.longTasks.splice(0).map(({ startTime, duration }) => ({ startTime, duration })))
}
