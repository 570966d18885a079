/** A small seeded generator (mulberry32) of numbers from 0 up to 1. */
function generator(seed) {
  let state = seed
  return () => {
    state = (state + 0x6d2b79f5) | 0
    let t = Math.imul(state ^ (state >>> 15), 1 | state)
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32
  }
}

/**
 * A plate with regions, voids, curves and points thrown on it, and a mesh size. Odd seeds keep to a coarse lattice, so
 * that sides touch, coincide and are tangent. The scale and the origin vary with the seed.
 */
export function randomDrawing(seed) {
  const random = generator(seed)
  const pick = (list) => list[Math.floor(random() * list.length)]
  const scale = pick([1, 1, 1e-4, 2500])
  const origin = pick([0, 0, 0, 1000])
  const within = (low, high) => {
    const value = low + (high - low) * random()
    return seed % 2 ? Math.round(2 * value) / 2 : value
  }
  const place = (x, y) => [(origin + x) * scale, (origin + y) * scale]
  const anywhere = () => [within(0, 4), within(0, 3)]
  const star = (count) => {
    const [x, y] = anywhere()
    return Array.from({ length: count }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * i) / count, within(0.6, 1.2)]
      return place(x + radius * Math.cos(angle), y + radius * Math.sin(angle))
    })
  }
  const drawing = {
    points: {},
    curves: {},
    regions: { plate: { type: 'rectangle', min: place(0, 0), max: place(4, 3) } },
  }
  const shapes = [
    (x, y) => ({ type: 'rectangle', min: place(x, y), max: place(x + within(0.3, 2), y + within(0.3, 2)) }),
    (x, y) => ({ type: 'disc', center: place(x, y), radius: within(0.3, 1.5) * scale }),
    (x, y) => ({ type: 'disc', center: place(x, y), radius: within(0.3, 1) * scale }),
    (x, y) => ({
      type: 'ellipse',
      center: place(x, y),
      a: within(0.3, 1.5) * scale,
      b: within(0.3, 1) * scale,
      angle: 90 * within(0, 2),
    }),
    () => ({ type: 'polygon', points: pick([star(3), star(4), star(7).reverse()]) }),
    (x, y, name) => {
      const through = star(6)
      drawing.curves[`${name}-side`] = { type: 'spline', through: [...through, through[0]] }
      return { type: 'loop', boundary: [`${name}-side`] }
    },
  ]
  for (let i = pick([1, 2, 3, 4]); i > 0; i--)
    drawing.regions[`r${i}`] = { ...pick(shapes)(...anywhere(), `r${i}`), void: random() < 0.45 }
  if (random() < 0.4) drawing.points.P = place(...anywhere())
  if (random() < 0.4) {
    const [x, y] = anywhere()
    drawing.curves.cut = { type: 'line', from: place(x, y), to: place(x + within(0.3, 2), y + within(-1, 1)) }
  }
  return { drawing, size: pick([0.3, 0.5, 1, 3]) * scale, scale }
}
