import { InputError, type Place } from '../errors'
import type { Path } from './path'
import { formatPoint } from './plane'
import { PointPool } from './point-pool'

interface NamedPath {
  readonly curve: string
  readonly path: Path
}

/** Puts the curves of a loop head to tail. `reversed` marks those that are walked backwards. */
export function chainLoop(
  name: string,
  curves: readonly NamedPath[],
  tolerance: number,
  place: Place,
): (NamedPath & { reversed: boolean })[] {
  if (!curves.length)
    throw new InputError({ ...place, names: [name] }, `The loop "${name}" has no curves.`, 'List its curves.')
  const pool = new PointPool(tolerance)
  const ends = curves.map(({ path }) => [pool.add(path.point(0)), pool.add(path.point(1))])
  const meeting = pool.points.map((): number[] => [])
  ends.forEach((pair, curve) => pair.forEach((end) => meeting[end].push(curve)))
  const bad = meeting.findIndex((here) => here.length !== 2)
  if (bad >= 0) {
    const at = pool.points[bad]
    const names = meeting[bad].map((curve) => curves[curve].curve)
    const [cause, remedy] =
      names.length === 1
        ? [
            `is open at ${formatPoint(at)}, where "${names[0]}" ends`,
            'Join that end to the next curve, or add the missing curve.',
          ]
        : [`branches at ${formatPoint(at)}`, 'List only the curves of one closed chain.']
    throw new InputError({ ...place, names, at }, `The loop "${name}" ${cause}.`, remedy)
  }
  const chain = [{ ...curves[0], reversed: false }]
  for (let [last, end] = [0, ends[0][1]]; end !== ends[0][0];) {
    last = meeting[end][meeting[end][0] === last ? 1 : 0]
    const reversed = ends[last][0] !== end
    chain.push({ ...curves[last], reversed })
    end = ends[last][reversed ? 0 : 1]
  }
  const apart = curves.find(({ curve }) => !chain.some((link) => link.curve === curve))
  if (!apart) return chain
  throw new InputError(
    { ...place, names: [apart.curve], at: apart.path.point(0) },
    `The curves of the loop "${name}" form more than one closed chain.`,
    'Give each chain a region of its own, with "void": true for a hole.',
  )
}
