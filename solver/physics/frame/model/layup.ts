import type { Member } from './member'

/** Warns of each laminate whose off-axis plies do not pair off as +a and −a. */
export function warnOfUnbalanced(members: readonly Member[], warn: (message: string) => void): void {
  for (const member of members) {
    if (member.zoning.uniform && member.zoning.uniform.input.shape !== 'laminate') continue
    const middle = member.station(0.5)
    const makeup = member.zoning.makeup(middle)
    const sums = new Map<string, number>()
    const { bands, properties } = member.section(middle)
    for (const { ply, material, area } of bands) {
      if (!ply || !makeup.material(material).orthotropic) continue
      const angle = (ply.angle * Math.PI) / 90
      const key = `${material} ${Math.cos(angle).toFixed(6)}`
      sums.set(key, (sums.get(key) ?? 0) + area * Math.sin(angle))
    }
    if ([...sums.values()].some((sum) => Math.abs(sum) > 1e-6 * properties.area)) {
      warn(
        `The off-axis plies of "${member.name}" are not balanced. A real member would twist, which a plane model cannot show.`,
      )
      return
    }
  }
}
