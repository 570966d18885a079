import { fulfil } from '../../../solver/linalg/wasm/share-out'
import type { Delivery, Order } from '../../../solver/linalg/wasm/team'
import { CHORES } from '../../../solver/physics/chores'

export function deliveryOf(order: Order): Delivery {
  return fulfil(CHORES, order)
}
