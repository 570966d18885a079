import { readFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect } from 'vitest'

const SIGNATURES = { pdf: /^%PDF-[^]*%%EOF\s*$/, png: /^\x89PNG[^]*IEND/, gif: /^GIF89a[^]*;$/, wav: /^RIFF....WAVE/s }
const TEXT_IN = { docx: 'word/document.xml', xlsx: 'xl/sharedStrings.xml' }

/** Expects a whole file of the kind that its name says; one that holds text must name the unit. */
export function expectFile(path, unit = '') {
  const [format, bytes] = [extname(path).slice(1), readFileSync(path)]
  if (format in SIGNATURES) {
    expect(SIGNATURES[format].test(bytes.toString('latin1')), path).toBe(true)
    expect(bytes.length).toBeGreaterThan(3000)
  } else if (format === 'pvd') {
    const files = [...bytes.toString().matchAll(/file="([^"]+)"/g)]
    expect(files.length).toBeGreaterThan(1)
    for (const [, file] of files) expectFile(join(dirname(path), file), unit)
  } else {
    const text = format in TEXT_IN ? strFromU8(unzipSync(bytes)[TEXT_IN[format]]) : bytes.toString()
    expect(text.includes(unit), `${path} names ${unit}`).toBe(true)
  }
}
