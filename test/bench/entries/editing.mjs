import { inWindow, longTasks, painted } from '../browser.mjs'

export const title = 'the window: editing a frame of 2,025 members'

const [BAYS, STOREYS] = [40, 25]
const CORNER = [6 * BAYS, 4 * STOREYS]
const TARGET = [CORNER[0] + 20, CORNER[1] + 20]
const MOVES = 60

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

async function dragJoint(bench, user) {
  const { page } = user
  const [start, far, end] = [await user.pixelOf(CORNER), await user.pixelOf([0, 0]), await user.pixelOf(TARGET)]
  await page.mouse.move(...start)
  await page.mouse.down()
  async function timeMoves(name, ...stops) {
    const began = await painted(page)
    for (const stop of stops) await page.mouse.move(...stop, { steps: MOVES })
    const rate = (1000 * MOVES * stops.length) / ((await painted(page)) - began)
    bench.ratio(`moves drawn in a second, ${name}`, rate, { atLeast: 30 })
  }
  await timeMoves('near the joint', end)
  // Each of these snaps to another place, and has much of the viewport composited again.
  await timeMoves('across the frame and back', far, end)
  const dragged = await painted(page)
  await page.mouse.up()
  await user.settle()
  const redrawn = await painted(page)
  bench.check('x of the dragged joint', Number(await user.field('Point x').inputValue()), TARGET[0], 1e-12)
  bench.ratio('from the drop to the checked drawing, s', (redrawn - dragged) / 1000, { atMost: 0.5 })
}

const EDITS = {
  'dragging a joint': dragJoint,
  'typing a value': (_, user) => user.enter({ 'Point x': '250' }),
  async 'undoing and redoing'(bench, user) {
    for (const keys of ['Control+z', 'Control+z', 'Control+Shift+z']) await user.page.keyboard.press(keys)
    bench.check('x of the joint after them', Number(await user.field('Point x').inputValue()), TARGET[0], 1e-12)
  },
  'selecting a member': (_, user) => user.pick([6 * BAYS - 3, 4 * STOREYS - 4]),
  'selecting the load on 1,000 members': (_, user) => user.choose(/^Line load/),
  'selecting all by a box': (_, user) => user.drag([-8, -12], [TARGET[0] + 4, TARGET[1] + 8]),
  'dragging all': (_, user) => user.drag([0, 4], [0, 10]),
  'opening the tables': (_, user) => user.page.keyboard.press('t'),
  async 'panning and zooming'(_, { page }) {
    for (const key of ['ArrowLeft', 'ArrowUp', '+', '+', '-', 'f']) await page.keyboard.press(key)
  },
}

export function run(bench) {
  return inWindow(frame(), async (user) => {
    const taken = await longTasks(user.page)
    for (const [name, edit] of Object.entries(EDITS)) {
      await edit(bench, user)
      await user.settle()
      // The autosave comes within this time, and counts.
      await user.page.waitForTimeout(700)
      const longest = Math.max(50, ...(await taken()).map(({ duration }) => duration))
      bench.ratio(`longest block in ${name}, ms (50 stands for less)`, longest, { atMost: 100 })
    }
  })
}
