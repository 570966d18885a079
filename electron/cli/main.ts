/** The `camber` command. Each command's code is loaded only when it is run. */
import { Command, CommanderError, Option } from 'commander'
import { constants } from 'node:os'
import { version } from '../../package.json'
import { UNIT_SYSTEMS } from '../../solver/model/unit-systems'
import { addSetting, wholeNumber } from './arguments'
import { reportFailure } from './messages'

const program = new Command('camber')
  .description('Finite elements for beams, arches, plates, heat and waves.')
  .version(version)
  .showHelpAfterError('Add --help to see how the command is used.')
  .exitOverride()

const onProject = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<file>', 'a .camber project')
    .option('--set <name=value>', 'another value for a parameter; may be repeated', addSetting)

const onStudies = (name: string, description: string): Command =>
  onProject(name, description).option('--study <name>', 'only this study')

const units = (description: string): Option => new Option('--units <system>', description).choices(UNIT_SYSTEMS)

const solving = (name: string, description: string): Command =>
  onStudies(name, description)
    .option('--json', 'print the results as JSON')
    .option('--out <folder>', 'write the results there as JSON, CSV and VTK files')

solving('solve', 'solve the studies of a project').action(async (file, options) =>
  (await import('./commands/solve')).solve(file, options),
)

solving('sweep', 'run a parameter sweep, here or on a Slurm cluster')
  .option('--slurm', 'submit the points as a Slurm job array, and wait for them')
  .option('--jobs <number>', 'the most jobs in the array', wholeNumber(1), 100)
  .option(
    '--sbatch <option>',
    'an option for sbatch, as in --sbatch=--time=30; may be repeated',
    (option, all: string[] = []) => [...all, option],
  )
  .action(async (file, options) => (await import('./sweep/command')).sweep(file, options))

program
  .command('sweep-job', { hidden: true })
  .argument('<folder>')
  .argument('<job>', 'its index in the array', wholeNumber(0))
  .action(async (folder, job) => (await import('./sweep/job')).runSweepJob(folder, job))

onProject('check', 'validate and mesh a project, without solving').action(async (file, options) =>
  (await import('./commands/check')).check(file, options),
)

onStudies('report', 'solve a project and write its report')
  .requiredOption('-o, --output <file>', 'a .pdf, .html or .docx file')
  .addOption(units("the report's units; the project's unless set"))
  .action(async (file, options) => (await import('./commands/report')).report(file, options))

onStudies('export', "write a study's result, the geometry or the mesh in another format")
  .requiredOption(
    '-o, --output <file>',
    'a result as .vtu .pvd .csv .xlsx .png .svg .gif .wav, or the model as .dxf .geo .msh',
  )
  .option('--view <name>', 'a saved view of the project, which also picks the study')
  .option('--frame <number>', 'the mode, frequency or step, counted from 1', wholeNumber(1))
  .option('--quantity <name>', 'what a picture shows')
  .option('--chart <title>', 'a chart in place of the picture')
  .option('--table <title>', 'the table that a CSV file holds')
  .option('--width <pixels>', 'of a PNG or GIF', wholeNumber(1))
  .addOption(units("the file's units; the project's unless set"))
  .action(async (file, options) => (await import('./commands/export')).exportFile(file, options))

program
  .command('import')
  .description('start a project from a drawing or a mesh')
  .argument('<file>', 'a .dxf, .msh or .geo file')
  .requiredOption('-o, --output <file>', 'the new .camber project')
  .option('--physics <type>', 'frame for a drawing of lines alone, and otherwise transport, unless set')
  .addOption(units("the project's units").default('SI'))
  .option('--drawing-unit <unit>', 'what the numbers of a DXF file mean, if it does not say: mm, m, in, …')
  .action(async (file, options) => (await import('./commands/import')).importFile(file, options))

program
  .command('serve')
  .description('offer the workbench to a browser on this machine')
  .argument('[file]', 'a project to open')
  .option('--port <number>', 'any free one unless set', wholeNumber(0, 65535), 0)
  .option('--no-open', 'only print the address')
  .action(async (file, options) => (await import('./commands/serve')).serve(file, options))

// Ending by `exit` lets the scratch folder be removed.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(128 + constants.signals[signal]))
}

program.parseAsync().catch(async (error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && 2
  else await reportFailure(error)
})
