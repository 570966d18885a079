import { expect, test } from 'vitest'
import { pastedCells } from '../../../renderer/tables/grid'
import { memberSheet, pointSheet } from '../../../renderer/tables/sheets'
import { edited, proppedBeam } from '../support'

function pasted(project, sheetOf, top: number, text: string) {
  const sheet = sheetOf({ project, units: 'kN-m', displayUnits: 'kN-m' })
  const edits = pastedCells(text, sheet.columns).flatMap((cells, i) =>
    cells.map((text, column) => ({ row: top + i, column, text })),
  )
  return edited(project, (draft) => sheet.apply(draft, edits))
}

test('points and members are pasted from a spreadsheet, with its header, units and decimal commas', () => {
  const points = pasted(proppedBeam(), pointSheet, 2, 'Name\tx [mm]\ty [m]\r\nC\t6000\t2,5\r\nD\tspan/2\t4\r\n')
  expect(points.geometry.points).toMatchObject({ C: ['6000 mm', 2.5], D: ['span/2', 4] })
  const members = pasted(points, memberSheet, 1, 'post\tB\tC\tsteel\tbar\n\tC\tD\tsteel\tbar\n')
  expect(members.geometry.curves.line1).toEqual({ type: 'line', from: 'C', to: 'D' })
  expect(members.physics.parts).toEqual([{ on: ['beam', 'post', 'line1'], material: 'steel', section: 'bar' }])
})

test('rows that come back in another order find their points by name', () => {
  expect(pasted(proppedBeam(), pointSheet, 0, 'B\t7\t0\nA\t1\t0').geometry.points).toEqual({ A: [1, 0], B: [7, 0] })
})

test('a name typed alone renames the row', () => {
  expect(pasted(proppedBeam(), pointSheet, 0, 'root').geometry.curves.beam.from).toBe('root')
})

test('a bad cell refuses the whole paste, and its row is named', () => {
  expect(() => pasted(proppedBeam(), pointSheet, 2, 'C\t1\t2\nD\t1.000,5\t0')).toThrow(/Row 4: .*more than one way/)
  expect(() => pasted(proppedBeam(), memberSheet, 1, 'post\tB\tZ')).toThrow(/no point "Z"/)
})
