import { afterEach, expect, test } from 'vitest'
import { fulfil, shareOut } from '../../../../solver/linalg/wasm/share-out'
import { team, useTeam, type Delivery, type Order } from '../../../../solver/linalg/wasm/team'

const square = {
  name: 'square',
  run(x: number): number {
    if (x < 0) throw new RangeError('It is negative.')
    return x * x
  },
}
const pieces = { count: 40, size: 40_000, inputOf: (piece: number) => piece }
const SQUARES = Array.from({ length: 40 }, (_, i) => i * i)

/** Helpers that answer each order at once, or not at all. Returns the helper of each order. */
function useHelpers(answer: (order: Order) => Delivery | undefined, threads = () => 3): number[] {
  const [asked, inbox]: [number[], Delivery[]] = [[], []]
  const send = (helper: number, order: Order): void => {
    asked.push(helper)
    const delivery = answer(order)
    if (delivery) inbox.push(delivery)
  }
  useTeam({ ...team(), threads, courier: { send, collect: () => inbox.splice(0).reverse() } })
  return asked
}

afterEach(() => useTeam())

test.each([
  ['work', (order: Order) => fulfil([square], order)],
  ['never start', () => undefined],
  ['die in their work', (order: Order) => void order.taken.fill(1)],
  ['fail', (order: Order) => fulfil([], order)],
])('every piece is done, in order, when the helpers %s', (_, answer) => {
  const asked = useHelpers(answer)
  expect(shareOut(square, pieces)).toEqual(SQUARES)
  expect(new Set(asked)).toEqual(new Set([1, 2]))
})

test('an error in a helper is thrown as it is, and the team is left as it was', () => {
  useHelpers((order) => fulfil([square], order))
  expect(() => shareOut(square, { ...pieces, inputOf: (piece) => (piece === 1 ? -1 : piece) })).toThrow(RangeError)
  expect(team().threads()).toBe(3)
})

test('small work, and the solves within a piece, stay on one thread', () => {
  const asked = useHelpers((order) => fulfil([], order))
  expect(shareOut(square, { ...pieces, size: 4000 })).toEqual(SQUARES)
  expect(asked).toEqual([])
  expect(new Set(shareOut({ name: 'threads', run: () => team().threads() }, pieces))).toEqual(new Set([1]))
})

test('no more is handed out once another job wants the cores', () => {
  const asked: number[] = useHelpers(
    (order) => fulfil([square], order),
    () => (asked.length < 5 ? 3 : 1),
  )
  expect(shareOut(square, pieces)).toEqual(SQUARES)
  expect(asked).toHaveLength(5)
})
