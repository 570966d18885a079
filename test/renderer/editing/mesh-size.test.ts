import { expect, test } from 'vitest'
import { adoptMeshSize, roundedDown } from '../../../renderer/editing/mesh-size'
import { edited, heatedPlate } from '../support'

test('an advised size is rounded down, and nothing is left to override it', () => {
  const local = [
    { on: 'plate', divisions: [4, 2] },
    { on: 'plate.left', size: 0.01 },
  ]
  const advised = edited({ ...heatedPlate(), mesh: { refine: 2, local } }, (project) =>
    adoptMeshSize(project, roundedDown(0.043299)),
  )
  expect(advised.mesh).toEqual({ size: 0.0432, local: [local[1]] })
})
