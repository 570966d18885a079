import assets from './assets.json'
import { isBundled, packagePath } from './paths'

/** A file of a library that cannot be bundled as code. The build copies those of assets.json to dist/assets. */
export function assetPath(name: keyof typeof assets): string {
  return isBundled ? packagePath('dist', 'assets', name) : packagePath('node_modules', assets[name])
}
