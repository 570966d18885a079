import { describe, expect, it } from 'vitest'
import { colourScale, levelsOf } from '../../../solver/results/colours'
import { formatNumber, formatTicks } from '../../../solver/results/format'
import { atPhase, partOf } from '../../../solver/results/parts'
import { buildScene } from '../../../solver/results/scene/build'
import { SAMPLE_RATE, soundOf } from '../../../solver/results/sound'
import { sampled, showingField, square } from './fixtures'

describe('numbers', () => {
  it.each([
    [0, '0'],
    [112.5, '112.5'],
    [-0.0234375, '-0.02344'],
    [123456.7, '123457'],
    [9999.9, '10000'],
    [2.1e11, '2.1e11'],
    [1e-10, '1e-10'],
    [-3.0004e-7, '-3e-7'],
    [NaN, '–'],
  ])('writes %d as %s', (value, text) => expect(formatNumber(value)).toBe(text))

  it('tells close ticks apart', () => {
    expect(formatTicks([101325, 101325.5, 101326])).toEqual(['101325', '101325.5', '101326'])
  })
})

describe('colour scales', () => {
  it('ends on round numbers that hold the values', () => {
    const scale = colourScale([0.3, 97.1], {})
    expect(scale).toEqual({ colours: 'viridis', min: 0, max: 100, bands: 10 })
    expect(levelsOf(scale)[3]).toBe(30)
  })

  it('centres a diverging map on zero', () => {
    expect(colourScale([-3, 7.7], {})).toMatchObject({ colours: 'blue-red', min: -8, max: 8 })
  })

  it('keeps the ends that the user gave', () => {
    expect(colourScale([0, 100], { min: 13, max: 47, bands: 4 })).toMatchObject({ min: 13, max: 47, bands: 4 })
  })

  it.each([[[20, 20.00001]], [[0, 0]], [[Infinity, -Infinity]]])('gives the range %j a width', (range) => {
    const { min, max } = colourScale(range, {})
    expect(max - min).toBeGreaterThan(0.5)
  })
})

describe('complex fields', () => {
  const field = { re: Float32Array.of(3, 0, NaN), im: Float32Array.of(4, -0.5, NaN) }

  it('have a modulus, a phase and a level', () => {
    expect([...partOf(field, 'modulus', 2)]).toEqual([10, 1, NaN])
    expect(partOf(field, 'phase')[1]).toBe(-90)
    expect([...partOf(field, 'dB')]).toEqual([0, -20, NaN])
  })

  it('travel towards +x as exp(ikx)', () => {
    const canvas = square(8)
    const wave = {
      re: sampled(canvas, (x) => Math.cos(Math.PI * x)),
      im: sampled(canvas, (x) => Math.sin(Math.PI * x)),
    }
    const row = [...atPhase(wave, Math.PI / 4).subarray(0, 9)]
    expect(row.indexOf(Math.max(...row))).toBe(2)
  })

  it('keep one scale through a cycle', () => {
    const canvas = square(2)
    const standing = { re: sampled(canvas, (x) => x), im: sampled(canvas, () => 0) }
    const legends = [0.1, 1.5, 3].map(
      (phase) => buildScene({ ...showingField(canvas, standing, {}, 'phase'), phase }).legend,
    )
    expect(legends.map(({ min, max }) => [min, max])).toEqual(Array(3).fill([-1, 1]))
  })

  it('open on the imaginary part if the real one is empty', () => {
    const canvas = square(2)
    const scene = buildScene(showingField(canvas, { re: sampled(canvas, () => 0), im: sampled(canvas, (x) => x) }))
    expect(scene.title).toBe('Pressure, imaginary part')
  })
})

describe('sound', () => {
  const history = (rate, formula) => {
    const x = Array.from({ length: rate / 10 + 1 }, (_, i) => i / rate)
    return { label: 'p', x, y: x.map(formula) }
  }
  const tone = (frequency, t) => Math.sin(2 * Math.PI * frequency * t)

  it.each([8000, 200_000])('keeps the pitch of a history at %d steps a second, and drops what is inaudible', (rate) => {
    const samples = soundOf(history(rate, (t) => 5 + tone(440, t) + (rate > 1e5 ? 0.5 * tone(43_000, t) : 0)))
    const ratios = [1000, 1520, 2030].map((i) => samples[i] / tone(440, i / SAMPLE_RATE))
    expect(samples.length).toBeCloseTo(SAMPLE_RATE / 10, -1)
    for (const ratio of ratios) expect(ratio / ratios[1]).toBeCloseTo(1, 1)
  })
})
