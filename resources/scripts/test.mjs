/** `node resources/scripts/test.mjs quick|slow [vitest's arguments]` installs and builds what the tests need, then runs them. */
import { availableParallelism } from 'node:os'
import { installPackages } from './install.mjs'
import { runNode, runTool } from './run.mjs'

const [suite, ...args] = process.argv.slice(2)
installPackages()
const { installChromium } = await import('./chromium.mjs')
installChromium()
runNode(['resources/scripts/build.mjs', 'node', 'app'])
// Left alone, vitest keeps a core free, which is half of a small machine.
process.env.VITEST_MAX_WORKERS ??= String(Math.min(availableParallelism(), 8))
runTool('vitest', 'vitest', ['run', '--project', suite, ...args], { stdio: 'inherit' })
