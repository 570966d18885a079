import { describe, expect, it } from 'vitest'
import { readTable } from '../../../solver/formats/table'

describe('readTable', () => {
  it.each([
    ['commas', 'x,q\n0,-1.5\n2.25,1200.5\n'],
    ['commas and spaces', '0, -1.5\n2.25, 1200.5'],
    ['a space after each comma', 'x, q\n0.0, -1.5\n2.25, 1200.5'],
    ['semicolons and decimal commas', 'x;q\r\n0;-1,5\r\n2,25;1.200,5\r\n'],
    ['tabs from a spreadsheet', '0\t−1,5\n2,25\t1\u202f200,5\n'],
    ['spaces', '# made by a script\n  0   -1.5D0\n 2.25  1.2005e3\n'],
    ['spaces and decimal commas', '0 -1,5\n2,25 1200,5'],
    ['quoted decimal commas', '"x","q"\n"0","-1,5"\n"2,25","1200,5"'],
    ['quoted thousands', 'x,q\n0,-1.5\n2.25,"1,200.5"'],
    ['a declared separator', 'sep=;\nx;q\n0;-1.5\n2.25;1200.5'],
    ['titles, blank rows and a note', 'Wind, east face;\n2024;\n;\nx;q\n0;-1,5\n\n;\n2,25;1200,5\nMeasured on site;\n'],
    ['a year as the title', '2024\nx,q\n0,-1.5\n2.25,1200.5'],
    ['empty columns on both sides', ',x,q,\n,0,-1.5,\n,2.25,1200.5,'],
  ])('reads %s', (_, text) => {
    expect(readTable(text).rows).toEqual([
      [0, -1.5],
      [2.25, 1200.5],
    ])
  })

  it.each([
    't [s],load (kN/m)\n0,1',
    't,load\ns,kN/m\n0,1',
    't,load [kN/m]\ns,\n0,1',
    'Test 4\nt;load\n[s];[kN/m]\n0;1',
    't [s]  load [kN/m]\n0 1',
    't/s,load in kN/m\n0,1',
    '# t [s],load [kN/m]\n0,1',
    '# t [s],load [kN/m]\n# made by a script\n0,1',
    't [s],load [kN/m]\ns,-\n0,1',
    't [s],load [kN/m] (measured)\n0,1',
    '"t, s","load, kN/m"\n0,1',
    't（s）,load_kN/m\n0,1',
  ])('finds the units of %j', (text) =>
    expect(readTable(text)).toMatchObject({ header: ['t', 'load'], units: ['s', 'kN/m'] }),
  )

  it.each([
    ['t,p\nmin,bar', ['min', 'bar']],
    ['t,M\nsec,kNm', ['sec', 'kNm']],
    ['t in h,mass [t]', ['h', 't']],
    ['x_mm,F kN', ['mm', 'kN']],
    ['t [ms],F [kN]\nmeasured,scaled', ['ms', 'kN']],
    ['x_min,du/ds', [undefined, undefined]],
  ])('passes over no unit of %j', (header, units) => expect(readTable(`${header}\n0,1`).units).toEqual(units))

  it('reads titles of several words between spaces', () => {
    expect(readTable('time step [ms]   total force [kN]\n0 1').units).toEqual(['ms', 'kN'])
  })

  it('does not take an argument for a unit', () => {
    expect(readTable('x,q(x)\n0,1')).toMatchObject({ header: ['x', 'q(x)'], units: [undefined, undefined] })
  })

  it('lets one plain number settle what the others mean', () => {
    expect(readTable('0,5;1.000\n1;2.500').rows[1]).toEqual([1, 2500])
    expect(readTable('0.5;1.000\n1;2.500').rows[1]).toEqual([1, 2.5])
  })

  it.each([
    ['x;q\n0;1.000\n1;2.500', /line 2: "1.000" is ambiguous/],
    ['0\t1,250', /line 1: "1,250" is ambiguous/],
    ['0,5;1\n1.5;2', /line 2: "1.5" has another decimal mark/],
    ['x,q\n0,5,1,25', /line 1: This row has 2 cells, but line 2 has 4/],
    ['0,1\n1,2,3', /line 2: This row has 3 cells/],
    ['x,q\nO,1\n1,2', /line 2: "O" is not a number/],
    ['0,1\n1,#DIV/0!\n2,3', /line 2: "#DIV\/0!" is not a number/],
    ['0,1\n#N/A,2\n2,3', /line 2: "#N\/A" is not a number/],
    ['0,1\n1,2\nTotal,3', /line 3: "Total" is not a number/],
    ['x;q\n0;\n1;2\n2;3', /line 2/],
    ['0,1,2\n1,,3', /line 2: A cell of this row is empty/],
    ['0,1\n1,2\n−3 kN,x', /line 3: "−3 kN" is not a number/],
    ['the time and the force [kN]\n0 1', /line 1: This row has 5 cells/],
    ['x,q\n', /no row of numbers/],
  ])('refuses %j', (text, message) => expect(() => readTable(text, 'q.csv')).toThrow(message))
})
