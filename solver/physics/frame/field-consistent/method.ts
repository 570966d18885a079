import { variant } from '../../../model/fields'
import { spansOf } from '../elements/element'
import { FlexibilityElement } from '../elements/flexibility-element'
import { LOCKING_SOURCE } from '../lagrange/method'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { flexibilityCells } from '../model/mesh-need'

const LOADED_CELLS = 48

export const fieldConsistent: FrameMethod = {
  schema: variant(
    'field-consistent',
    'Field-consistent beam',
    'Two nodes, with functions that solve the unloaded beam equations.',
    {},
  ),
  sources: [LOCKING_SOURCE],
  limits:
    'Exact at the nodes. Between them it does not see the loads on the element, and a couple there gives a false shear.',
  studies: LINEAR_STUDIES,
  divisions: (need) =>
    Math.max(flexibilityCells(need), need.member.spreadLoaded || need.member.loadPoints.length ? LOADED_CELLS : 1),
  elements: (member, cuts) => spansOf(member, cuts).map((span) => new FlexibilityElement(span)),
}
