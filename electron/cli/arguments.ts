import { InvalidArgumentError } from 'commander'

export type Settings = Readonly<Record<string, number | string>>

/** The options of every command that reads a project. */
export interface ProjectOptions {
  readonly study?: string
  readonly set?: Settings
}

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

export function addSetting(argument: string, earlier: Settings = {}): Settings {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*\S)\s*$/.exec(argument) ?? []
  if (!name) throw new InvalidArgumentError('Write it as span=6 or "load=12 kN".')
  return { ...earlier, [name]: PLAIN_NUMBER.test(value) && Number.isFinite(Number(value)) ? Number(value) : value }
}

export function wholeNumber(least: number, most = Infinity): (argument: string) => number {
  return (argument) => {
    if (/^\d+$/.test(argument) && Number(argument) >= least && Number(argument) <= most) return Number(argument)
    throw new InvalidArgumentError(`It must be a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}.`)
  }
}
