import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode } from '../../../electron/host/codec'

test('typed arrays of every width come back equal, wherever the message lies in its buffer', () => {
  const array = fc.oneof(fc.float64Array(), fc.float32Array(), fc.int32Array(), fc.uint16Array(), fc.uint8Array())
  const property = fc.property(fc.array(array), fc.string({ unit: 'grapheme' }), fc.nat(7), (arrays, label, shift) => {
    const message = encode({ label, nested: { arrays } })
    const shifted = Uint8Array.from([...new Uint8Array(shift), ...message]).subarray(shift)
    expect(decode(shifted)).toEqual({ label, nested: { arrays } })
  })
  fc.assert(property, { seed: 1, numRuns: 50 })
})

test('what JSON would lose is kept', () => {
  const value = { numbers: [NaN, Infinity, -Infinity, 0.1], args: [undefined, null], bytes: Buffer.from('ab') }
  expect(decode(encode(value))).toEqual({ ...value, bytes: Uint8Array.of(97, 98) })
})

test('a view sends only its own part of a buffer', () => {
  const whole = Float64Array.from({ length: 1000 }, (_, i) => i)
  const message = encode(whole.subarray(5, 7))
  expect(message.length).toBeLessThan(100)
  expect(decode(message)).toEqual(Float64Array.of(5, 6))
})
