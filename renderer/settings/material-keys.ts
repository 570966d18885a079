const USUAL: Readonly<Record<string, readonly string[]>> = {
  transport: ['conductivity', 'capacity'],
  acoustics: ['density', 'soundSpeed', 'waterDepth', 'lossFactor'],
}
const NOT_OF_SOLIDS = ['conductivity', 'capacity', 'soundSpeed', 'waterDepth']

/** Those constants of a material that a model of this physics seldom needs. */
export function seldomNeeded(physics: string, keys: readonly string[]): string[] {
  return keys.filter((key) =>
    Object.hasOwn(USUAL, physics) ? !USUAL[physics].includes(key) : NOT_OF_SOLIDS.includes(key),
  )
}
