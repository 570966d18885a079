/** A fault in one value, raised where its place in the file is not known. */
export class ValueError extends Error {
  constructor(
    readonly reason: string,
    readonly remedy: string,
  ) {
    super(`${reason} ${remedy}`)
  }
}
