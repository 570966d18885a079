/**
 * Heat and moisture also deepen a section, which carries the fibre at height y to y + w. On a curve that changes its length:
 * its free strain is e + w·curvature/(1 − y·curvature). With this term an evenly heated arc grows without bending.
 */
import type { Band, CrossSection, FreeStrain } from './cross-section'

/** w = ∫₀ʸ e dy. Plies lie on each other; other bands may lie side by side, so each stands for the whole way from the axis. */
export function swellingAt({ bands }: CrossSection, free: FreeStrain, band: Band, y: number): number {
  const across = (own: Band, from: number, to: number): number => {
    const { strain, gradient } = free(own)
    return own.isotropic ? (to - from) * (strain + (gradient * (from + to)) / 2) : 0
  }
  if (!band.ply) return across(band, 0, y)
  const within = ({ from, to }: Band, height: number): number => Math.min(to, Math.max(from, height))
  return bands.reduce((sum, ply) => sum + across(ply, within(ply, 0), within(ply, y)), 0)
}

/** The strain at which a fibre has no stress. */
export function fibreFreeStrain(
  section: CrossSection,
  free: FreeStrain,
  band: Band,
  y: number,
  curvature: number,
): number {
  const { strain, gradient } = free(band)
  const deepening = curvature && (curvature * swellingAt(section, free, band, y)) / (1 - y * curvature)
  return strain + gradient * y + deepening
}
