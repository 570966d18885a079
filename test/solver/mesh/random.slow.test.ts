import { it } from 'vitest'
import { expectSoundMesh, meshOf } from '../../support/mesh-checks'
import { randomDrawing } from '../../support/random-drawings'

it.each(Array.from({ length: 400 }, (_, i) => 24 + i))('fills random drawing %i and keeps its names', (seed) => {
  const { drawing, size } = randomDrawing(seed)
  for (const cells of ['triangle', 'quad']) expectSoundMesh(meshOf(drawing, { size, cells }, { order: 3 }), 2e-3)
})
