/**
 * Plain data with typed arrays, as bytes: the one form of messages and of stored results.
 * Layout: the length of a JSON text (4 bytes), the text, then the arrays, each on a multiple of 8.
 */
const arrayTypes = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
}

/** Stands in the text for what JSON cannot hold. No name in a project has a control character. */
const TAG = '\u0001'
type StandIn = ['array', keyof typeof arrayTypes, number, number] | ['number', string] | ['undefined']

const aligned = (offset: number): number => Math.ceil(offset / 8) * 8

export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { bytes: Uint8Array; offset: number }[] = []
  let size = 0
  const json = JSON.stringify([value], function (this: Record<string, unknown>, key, converted: unknown) {
    // A Buffer has been through its toJSON by now, so look at the original.
    const item = this[key]
    if (typeof item === 'number' && !Number.isFinite(item)) return { [TAG]: ['number', String(item)] }
    if (item === undefined && Array.isArray(this)) return { [TAG]: ['undefined'] }
    if (!ArrayBuffer.isView(item)) return converted
    const { buffer, byteOffset, byteLength, length, [Symbol.toStringTag]: type } = item as Uint8Array
    const offset = size
    arrays.push({ bytes: new Uint8Array(buffer, byteOffset, byteLength), offset })
    size = aligned(offset + byteLength)
    return { [TAG]: ['array', type, offset, length] }
  })
  const text = new TextEncoder().encode(json)
  const start = aligned(4 + text.length)
  const message = new Uint8Array(start + size)
  new DataView(message.buffer).setUint32(0, text.length, true)
  message.set(text, 4)
  for (const { bytes, offset } of arrays) message.set(bytes, start + offset)
  return message
}

/** The typed arrays of the value are views of `message`, unless that had to be copied to align them. */
export function decode<Value>(message: Uint8Array): Value {
  const ownsBuffer = message.byteOffset === 0 && message.byteLength === message.buffer.byteLength
  const buffer = (ownsBuffer ? message : new Uint8Array(message)).buffer as ArrayBuffer
  const textLength = new DataView(buffer).getUint32(0, true)
  const start = aligned(4 + textLength)

  function restore(item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return item
    const entries = item as Record<string, unknown>
    const standIn = entries[TAG] as StandIn | undefined
    if (standIn?.[0] === 'array') return new arrayTypes[standIn[1]](buffer, start + standIn[2], standIn[3])
    if (standIn) return standIn[0] === 'number' ? Number(standIn[1]) : undefined
    if (Array.isArray(item)) return item.map(restore)
    for (const key of Object.keys(entries)) entries[key] = restore(entries[key])
    return item
  }
  return (restore(JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, textLength)))) as [Value])[0]
}
