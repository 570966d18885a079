/** Short ways to write duct projects. */
export const ENRICHED = { type: 'enriched' }
export const AIR = { density: 1.2, soundSpeed: 340 }

export const atWavenumbers = (...ks) => ({ type: 'harmonic', frequencies: ks.map((k) => k / (2 * Math.PI)) })

/** The curve `duct`, from A at the origin to B on the x axis. With the default fluid, ω is the wavenumber. */
export function duct({
  length = 10,
  section = { shape: 'general', A: 1 },
  material = { density: 1, soundSpeed: 1 },
  method = ENRICHED,
  divisions = undefined,
  geometry = { points: { A: [0, 0], B: [length, 0] }, curves: { duct: { type: 'line', from: 'A', to: 'B' } } },
  conditions,
  study = atWavenumbers(1),
  ...rest
}) {
  const on = Object.keys(geometry.curves)
  return {
    geometry,
    materials: { main: material },
    sections: { main: section },
    physics: { type: 'acoustics', parts: [{ on, material: 'main', section: 'main', method }], conditions },
    ...(divisions && { mesh: { local: [{ on, divisions }] } }),
    ...rest,
    studies: { main: study, ...rest.studies },
  }
}

export const pressure = (on, value) => ({ type: 'pressure', on, value })
export const pressureAt = (...xs) => Object.fromEntries(xs.map((x, i) => [`p${i}`, { quantity: 'p', at: [x, 0] }]))
