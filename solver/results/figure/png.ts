import { zlibSync } from 'fflate'
import type { Size } from '../camera'

export interface Bitmap extends Size {
  readonly rgba: Uint8Array
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)

function latin1(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return text
}

function chunk(type: string, data: Uint8Array): string {
  const body = type + latin1(data)
  let crc = -1
  for (let i = 0; i < body.length; i++) crc = CRC_TABLE[(crc ^ body.charCodeAt(i)) & 255] ^ (crc >>> 8)
  return String.fromCharCode(...bigEndian(data.length)) + body + String.fromCharCode(...bigEndian(~crc))
}

export function pngDataUrl({ width, height, rgba }: Bitmap): string {
  const stride = 4 * width
  const rows = new Uint8Array((stride + 1) * height)
  for (let y = 0; y < height; y++) rows.set(rgba.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1)
  const header = Uint8Array.of(...bigEndian(width), ...bigEndian(height), 8, 6, 0, 0, 0)
  const chunks = chunk('IHDR', header) + chunk('IDAT', zlibSync(rows, { level: 4 })) + chunk('IEND', new Uint8Array())
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${chunks}`)}`
}
