import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { writeGeo } from '../../../../solver/formats/geo'
import { readMsh } from '../../../../solver/formats/msh/read'
import { GmshError, GmshSession } from '../../../../solver/mesh/gmsh/session'
import { makeMesh } from '../../../../solver/mesh/make-mesh'
import { measure, summariseMesh } from '../../../../solver/mesh/quality'
import { blocksNamed } from '../../../../solver/mesh/select'
import { gmsh } from '../../../support/gmsh'
import { expectClose } from '../../../support/verify'
import { areaOf, bracket, drawn } from '../../formats/drawn'
import { sizeOf } from './meshed'

const run = (script, settings = {}, order = 2) =>
  makeMesh({
    settings: { ...settings, file: 'a.geo' },
    request: { order },
    environment: { gmsh, readFile: () => Buffer.from(script) },
  })

const SQUARE = `Point(1)={0,0,0,.5}; Point(2)={1,0,0,.5}; Point(3)={1,1,0,.5}; Point(4)={0,1,0,.5};
Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,1};
Curve Loop(1)={1:4}; Plane Surface(1)={1};
`

describe.skipIf(!gmsh)('.geo files', () => {
  it('refuses sizes that would fill a surface with too many cells', async () => {
    // Equilateral triangles would be 2.3e8.
    await expect(run(SQUARE, { size: 1e-4 })).rejects.toThrow(/about 2\.\de\+8 cells, and the limit is 20,000,000/)
  })

  it('turns physical groups into names, whatever the comments say', async () => {
    const mesh = await run(
      `\ufeff// Include "x"; Exit;\r\n${SQUARE}Physical Curve("Fuß")={1,2}; Physical Surface(7)={1};`,
    )
    expect(mesh).toMatchObject({ mesher: 'gmsh', dimension: 2, warnings: [] })
    expectClose([sizeOf(mesh, 'Fuß'), sizeOf(mesh, 'surface-7')], [2, 1], { rel: 1e-12 })
  })

  it('honours the size and cells of the project, or refuses them', async () => {
    expect(summariseMesh(await run(SQUARE, { size: 0.1, cells: 'quad' })).cells.quad).toBeGreaterThanOrEqual(100)
    await expect(run(SQUARE, { cells: 'hex' })).rejects.toThrow(/mesh\.cells: a\.geo gives triangle cells/)
    await expect(run(SQUARE, { size: 1e-9 })).rejects.toThrow(/more than .* cells/)
    await expect(run(SQUARE.replaceAll('.5', '1e-9'))).rejects.toThrow(/more than .* cells/)
  })

  it('keeps the mesh of a script that meshes itself and exits', async () => {
    const count = async (script) => summariseMesh(await run(script)).cells.triangle
    expect(await count(`${SQUARE}Mesh 2; RefineMesh; Save "a.msh"; Exit;`)).toBe(4 * (await count(SQUARE)))
  })

  it("passes on Gmsh's warnings", async () => {
    expect((await run(`${SQUARE}Warning("Thin wall");`)).warnings).toEqual(['Gmsh: Thin wall.'])
  })

  it.each([
    ['Line(5)={1,2}\nPoint(9)={0,0,0};', /a\.geo, line 5: Gmsh stopped: syntax error/],
    ['Line(5)={1,77};', /a\.geo.*Gmsh stopped: .*77/],
    ['Include "other.geo";', /line 4: .*cannot read other files/],
    ['name = "b.msh"; Merge name;', /line 4: .*cannot read other files/],
    ['SystemCall "true";', /line 4: .*cannot run commands/],
    ['SetFactory("OpenCASCADE");\nDisk(2)={0,0,0,1};', /line 5: .*no OpenCASCADE/],
  ])('refuses %j', (statement, message) => expect(run(SQUARE + statement)).rejects.toThrow(message))

  it('reaches no real file and no command, even unchecked', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'camber-geo-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    writeFileSync(join(folder, 'square.geo'), SQUARE)
    const attempt = async (script) => {
      const session = await GmshSession.start(gmsh)
      try {
        session.read(script)
        session.generate()
      } catch (error) {
        if (!(error instanceof GmshError)) throw error
      }
      return session
    }
    const included = await attempt(`Include "${folder}/square.geo";`)
    expect(() => readMsh(included.save(), 'a.geo')).toThrow(/no lines/)
    await attempt(`SystemCall "touch ${folder}/ran";`)
    await attempt(`Printf("text") > "${folder}/written";`)
    expect(readdirSync(folder)).toEqual(['square.geo'])
    expect(existsSync('/output.msh')).toBe(false)
  })

  // A node out of its place would make a straight cell curved or folded.
  it.each([
    ['triangle', '', 6, 0],
    ['quad', 'Recombine Surface{1};', 5, 0],
    ['quad', 'Recombine Surface{1};', 4, 1],
    ['tet', 'Extrude{0,0,1}{Surface{1};}', 5, 0],
    ['hex', 'Recombine Surface{1}; Extrude{0,0,1}{Surface{1};Layers{1};Recombine;}', 4, 0],
    ['hex', 'Recombine Surface{1}; Extrude{0,0,1}{Surface{1};Layers{1};Recombine;}', 2, 1],
  ])('numbers the nodes of a %s as Gmsh does (%s order %d)', async (shape, more, order, incomplete) => {
    const options = `Mesh.ElementOrder=${order}; Mesh.SecondOrderIncomplete=${incomplete}; Mesh.SecondOrderLinear=1;`
    const mesh = await run(SQUARE.replaceAll('.5', '1') + more + options)
    expect(mesh.blocks).toEqual([{ shape, names: [], vertices: expect.anything() }])
    expectClose(measure(mesh), 1, { rel: 1e-12 })
  })
})

describe.skipIf(!gmsh)('writeGeo', () => {
  it('writes a plane drawing with its names and sizes', async () => {
    const { geometry, settings } = drawn(bracket, {
      size: 0.3,
      local: [
        { on: 'wall', divisions: 7 },
        { on: 'probe', size: 0.1 },
      ],
    })
    const mesh = await run(writeGeo(geometry, settings), {}, 3)
    expectClose(measure(mesh), areaOf(geometry), { rel: 1e-4 })
    for (const [name, path] of geometry.curves) expectClose(sizeOf(mesh, name), path.length, { rel: 1e-3 }, name)
    expect(blocksNamed(mesh, ['wall'])[0].vertices).toHaveLength(14)
    expect(sizeOf(mesh, 'probe')).toBe(1)
  })

  it('writes solids', async () => {
    const regions = { round: { type: 'disc', center: [1, 1], radius: 0.5 } }
    const solids = {
      block: { type: 'box', min: [0, 0, 0], max: [2, 2, 1] },
      post: { type: 'extrude', region: 'round', base: 0.5, height: 1.5 },
    }
    const { geometry, settings } = drawn({ regions, solids }, { size: 0.35 })
    const mesh = await run(writeGeo(geometry, settings))
    expectClose(sizeOf(mesh, 'post'), (1.5 * Math.PI) / 4, { rel: 1e-3 })
    expectClose(sizeOf(mesh, 'block'), 4 - Math.PI / 8, { rel: 1e-3 })
    expectClose(sizeOf(mesh, 'block.xmin'), 2, { rel: 1e-12 })
  })
})
