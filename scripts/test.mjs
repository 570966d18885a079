/** `node scripts/test.mjs quick|slow [vitest's arguments]` installs and builds what the tests need, then runs them. */
import { installPackages } from './install.mjs'
import { runNode, runTool } from './run.mjs'

const [suite, ...args] = process.argv.slice(2)
installPackages()
const { installChromium } = await import('./chromium.mjs')
installChromium()
runNode(['scripts/build.mjs', 'node', 'app'])
runTool('vitest', 'vitest', ['run', '--project', suite, ...args], { stdio: 'inherit' })
