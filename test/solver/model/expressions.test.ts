import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../solver/errors'
import { evaluateFormula, evaluateNumber } from '../../../solver/model/field-value'
import { createScope } from '../../../solver/model/scope'
import { convert, unitLabel, type UnitSystem } from '../../../solver/model/unit-systems'
import { ValueError } from '../../../solver/model/value-error'
import { expectClose } from '../../support/verify'

const parameters = { span: 6, q: '12 kN/m', L: '2 m', tilt: '30 deg', half: 'span/2', taper: '1 + 0.2*x', t: '8 mm' }
const number = (text, dimension = 'none', units: UnitSystem = 'SI') =>
  evaluateNumber(text, { kind: 'quantity', dimension }, createScope(parameters, units))
const formula = (text, dimension = 'none', range = {}) =>
  evaluateFormula(text, { kind: 'varying', dimension, range }, createScope(parameters, 'SI'), { key: ['k'] })

describe('expressions', () => {
  it.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1', 0.5],
    ['2*-3', -6],
    ['1 - 2 - 3', -4],
    ['12/3/2', 2],
    ['2**3', 8],
    ['2^-1*4', 2],
    ['1 < 2 ? 3 : 4', 3],
    ['0 ? 1 : 0 ? 2 : 3', 3],
    ['1 < 2 && 2 < 1 || !0', 1],
    ['max(1, 5, 2) + min(4, 3)', 8],
    ['sin(pi/6)', 0.5],
    ['sin(tilt)', 0.5],
    ['cos(tilt + pi/6)', 0.5],
    ['half + 1', 4],
    ['5 %', 0.05],
    ['.5e1', 5],
    ['mod(-1, 3)', 2],
    ['ricker(2, 5, 2)', 1],
    ['burst(9, 1, 3)', 0],
    ['erf(0.5)', 0.5204998778130465],
    ['erfc(3)', 2.209049699858544e-5],
  ])('%s is %d', (text, value) => {
    expectClose(number(text), value, { rel: 1e-14, abs: 1e-20 })
  })

  it.each([
    ['210 GPa', 'pressure', 'kN-m', 210e6],
    ['210GPa', 'pressure', 'N-mm', 210e3],
    ['7850 kg/m^3', 'density', 'N-mm', 7.85e-9],
    ['7850 kg/m³', 'density', 'kN-m', 7.85],
    ['span/2 + 30[mm]', 'length', 'SI', 3.03],
    ['-q', 'force/length', 'N-mm', -12],
    ['q*span', 'force', 'kN-m', 72],
    ['q*L^2/8', 'moment', 'kN-m', 6],
    ['3 ft', 'length', 'kip-in', 36],
    ['1 ksi', 'pressure', 'kip-ft', 144],
    ['750 W/(m^2 K)', 'power/area/temperature', 'SI', 750],
    ['52 W/m K', 'power/length/temperature', 'SI', 52],
    ['1.2e-5 1/K', '1/temperature', 'SI', 1.2e-5],
    ['1.2e-5 /K', '1/temperature', 'SI', 1.2e-5],
    ['5e-6 1/degF', '1/temperature', 'SI', 9e-6],
    ['8356 cm4', 'length^4', 'SI', 8.356e-5],
    ['9.5 N·m', 'moment', 'N-mm', 9500],
    ['-2 kNm', 'moment', 'SI', -2000],
    ['1 kip-ft', 'moment', 'kip-in', 12],
    ['0.5 rad', 'angle', 'SI', 90 / Math.PI],
    ['tilt + 10', 'angle', 'SI', 40],
    ['tilt', 'rotation', 'SI', Math.PI / 6],
    ['L*tilt', 'length', 'SI', Math.PI / 3],
    ['100 rad/s', 'frequency', 'SI', 50 / Math.PI],
    ['600 rpm', 'frequency', 'SI', 10],
    ['2 kHz', 'frequency', 'SI', 2000],
    ['5 us', 'time', 'SI', 5e-6],
    ['2*t', 'length', 'SI', 0.016],
    ['20 degC', 'temperature', 'SI', 20],
    ['1 kg m^-3', 'density', 'SI', 1],
  ])('%s as %s in %s is %d', (text, dimension, units, value) => {
    expectClose(number(text, dimension, units as UnitSystem), value, { rel: 1e-13 })
  })

  it.each([
    ['200 kg', 'length', /mass, but this field is length/],
    ['2*q', 'length', /force\/length/],
    ['30 deg', 'length', /an angle/],
    ['L + q', 'length', /joins length with force\/length/],
    ['3 m', 'none', /pure number/],
    ['spam/2', 'length', /Did you mean "span"/],
    ['30 mm + 2', 'length', /in brackets/],
    ['12,5', 'none', /decimal point/],
    ['1/0', 'none', /not a finite/],
    ['sqrt(-1)', 'none', /not a finite/],
    ['x', 'none', /cannot depend on x/],
    ['6 kn', 'force', /"kn" is not a known unit/],
    ['1 < 2 < 3', 'none', /chains/],
    ['exp(L)', 'none', /not a pure number/],
    ['212 degF', 'temperature', /°C or K/],
    ['20[degC] + 300[K]', 'temperature', /one scale/],
    ['sin(1, 2)', 'none', /Give it 1/],
    ['constructor(1)', 'none', /not a function/],
    ['process.exit(1)', 'none', /unexpected/],
    ['', 'none', /ends too early/],
    ['('.repeat(500), 'none', /nested/],
  ])('%s as %s is refused', (text, dimension, message) => {
    expect(() => number(text, dimension)).toThrow(message)
  })

  it('compiles formulas of position, also through a parameter', () => {
    expect(formula('200[GPa]*taper', 'pressure').at(5, 0)).toBeCloseTo(400e9, -1)
    expect(formula('sin(tilt*s)').at(0, 0, 0, 0, 1)).toBeCloseTo(0.5, 14)
    expect(formula('2*half').constant).toBe(6)
  })

  it('names the position where a formula leaves its range', () => {
    expect(() => formula('1 - x', 'none', { above: 0 }).at(2, 0)).toThrow(
      'k: The value is -1 at x = 2. It must be positive.',
    )
  })

  it('takes a name whose accent is a character of its own, as macOS may write it', () => {
    expect(createScope({ 'Ho\u0308he': 2, twice: '2*Ho\u0308he' }, 'SI').parameter('twice').constant).toBe(4)
  })

  it('refuses parameters that define each other', () => {
    expect(() => createScope({ a: 'b + 1', b: '2*a' }, 'SI').parameter('a')).toThrow(/a → b → a/)
  })

  it('answers any text with a number or a clear refusal', () => {
    const piece = fc.constantFrom(
      ...'1 2.5 e x span q pi sin max ( ) [ ] m kN / * ^ - + , ? : < . ² ° 1e999 __proto__'.split(' '),
      ' ',
    )
    const texts = fc.oneof(
      fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join('')),
      fc.string({ unit: 'binary' }),
    )
    const property = fc.property(texts, (text) => {
      try {
        return Number.isFinite(number(text, 'length'))
      } catch (error) {
        return error instanceof ValueError || error instanceof InputError
      }
    })
    fc.assert(property, { seed: 1, numRuns: 5000 })
  })
})

describe('unit systems', () => {
  it('converts and labels', () => {
    expect(convert(9.5, 'moment', 'SI', 'N-mm')).toBeCloseTo(9500, 9)
    const labels = [
      ['moment', 'kN-m'],
      ['power/area/temperature', 'SI'],
      ['density', 'lbf-in'],
      ['none', 'SI'],
      ['1/temperature', 'SI'],
      ['length^4', 'N-mm'],
    ] as const
    expect(labels.map(([dimension, units]) => unitLabel(dimension, units))).toEqual([
      'kN·m',
      'W/(m²·K)',
      'lbf·s²/in⁴',
      '',
      '1/K',
      'mm⁴',
    ])
  })
})
