import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { decodeText } from '../../../solver/formats/text'

describe('decodeText', () => {
  const text = 'Träger – Größe, 20 °C, 5 €\nsecond line\n'

  it.each(['utf8', 'utf16le', 'utf16be'].flatMap((name) => [true, false].map((addBOM) => ({ name, addBOM }))))(
    'reads $name, mark $addBOM',
    ({ name, addBOM }) => expect(decodeText(iconv.encode(text, name, { addBOM }))).toBe(text),
  )

  it('reads Windows-1252', () => expect(decodeText(iconv.encode(text, 'win1252'))).toBe(text))

  it.each(['\r\n', '\r', '\r\r\n'])('turns the line end %j into a line feed', (end) => {
    expect(decodeText(Buffer.from(text.replaceAll('\n', end)))).toBe(text)
  })

  it('reads another code page when told which, and does not guess it', () => {
    const bytes = iconv.encode('нагрузка;1', 'win1251')
    expect(decodeText(bytes, 'a.csv', 'windows-1251')).toBe('нагрузка;1')
    expect(() => decodeText(bytes, 'a.csv')).toThrow(/a\.csv: .*code page.*UTF-8/)
  })

  it('names the line of a stray byte in UTF-8, and garbles no other letter', () => {
    const bytes = Buffer.concat([Buffer.from('Träger\n'), iconv.encode('Stütze', 'win1252')])
    expect(() => decodeText(bytes, 'a.csv')).toThrow(/line 2: The file is UTF-8 text, but/)
  })

  it('refuses what is not text, and UTF-16 that is cut short', () => {
    expect(() => decodeText(Uint8Array.of(80, 75, 3, 4, 0, 0, 200, 9), 'a.xlsx')).toThrow(
      /a\.xlsx: The file is not text/,
    )
    expect(() => decodeText(iconv.encode(text, 'utf16le').subarray(0, 21))).toThrow(/cut short/)
  })
})
