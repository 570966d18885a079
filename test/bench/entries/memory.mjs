import { inWindow, painted } from '../browser.mjs'
import { helmholtz } from '../models.mjs'

export const title = "the window's memory over 200 solves"

const [SOLVES, SETTLED] = [200, 50]

/** A field and its charts. Every tenth solve is followed by a look at the mesh, which is built and taken down. */
const project = { ...helmholtz(10), studies: { s: { type: 'harmonic', frequencies: [0.5, 0.75, 1] } } }

/** Runs in the page. three.js holds a geometry as buffers and a vertex array, until it is disposed of. */
function countGraphicsObjects() {
  const { prototype } = WebGL2RenderingContext
  window.graphicsObjects = 0
  for (const kind of ['Buffer', 'VertexArray', 'Texture', 'Program'])
    for (const [verb, change] of Object.entries({ create: 1, delete: -1 })) {
      const original = prototype[verb + kind]
      prototype[verb + kind] = function (...args) {
        window.graphicsObjects += change
        return original.apply(this, args)
      }
    }
}

/** Attached or not. An ECharts instance that was never disposed of holds on to its canvas. */
async function livingCanvases(devtools) {
  const objectGroup = 'canvases'
  const { result } = await devtools.send('Runtime.evaluate', { expression: 'HTMLCanvasElement.prototype', objectGroup })
  const { objects } = await devtools.send('Runtime.queryObjects', { prototypeObjectId: result.objectId, objectGroup })
  await devtools.send('Runtime.releaseObjectGroup', { objectGroup })
  return Number(/\d+/.exec(objects.description)[0])
}

async function holdings(page, devtools) {
  await painted(page)
  const canvases = await livingCanvases(devtools)
  await devtools.send('HeapProfiler.collectGarbage')
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage')
  const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters')
  return {
    'JavaScript heap': usedSize,
    'typed arrays': backingStorageSize,
    'DOM nodes': nodes,
    'event listeners': jsEventListeners,
    'WebGL buffers, textures and programs': await page.evaluate(() => window.graphicsObjects),
    'canvases of pictures and charts': canvases,
  }
}

/** By the page's own polling: an element that Playwright has waited for stays alive. */
const until = (page, selector) => page.waitForFunction((wanted) => !!document.querySelector(wanted), selector)

async function solveAgain(page) {
  await page.evaluate(() => {
    const jobs = document.querySelector('[aria-label=Jobs]')
    window.solved = new Promise((done) =>
      new MutationObserver(
        (_, observer) => jobs.textContent.includes('done in') && done(observer.disconnect()),
      ).observe(jobs, { subtree: true, characterData: true, childList: true }),
    )
  })
  await page.keyboard.press('F5')
  await page.evaluate(() => window.solved)
  await until(page, '[data-results] [data-legend]')
  await until(page, '[data-results] [data-chart] canvas')
  await painted(page)
}

export const run = (bench) =>
  inWindow(project, async (user) => {
    const { page } = user
    const devtools = await page.context().newCDPSession(page)
    await page.evaluate(countGraphicsObjects)
    let settled, first
    for (let solves = 1; solves <= SOLVES; solves++) {
      await solveAgain(page)
      first ??= await user.figures('p')
      if (solves === SETTLED) settled = await holdings(page, devtools)
      if (solves % 10 !== 5) continue
      await user.click('Mesh', page.getByRole('group', { name: 'View' }))
      await until(page, '[data-histogram]')
    }
    const last = await holdings(page, devtools)
    bench.check('p on screen, against the first solve', await user.figures('p'), first, 1e-12)
    for (const [name, count] of Object.entries(last))
      bench.ratio(`${name}, solve ${SOLVES} / ${SETTLED}`, count / settled[name], { atMost: 1.1 })
  })
