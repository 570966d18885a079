/** Which layer may import which. `npm run imports` holds the source to these rules. */
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to })

module.exports = {
  forbidden: [
    rule('unresolved', 'Every import names a file or an installed package.', {}, { couldNotResolve: true }),
    rule(
      'undeclared',
      'Every package that is imported stands in package.json.',
      {},
      { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] },
    ),
    rule(
      'no-cycles',
      'Only types may be imported in a circle.',
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
    rule('no-tests', 'The product stands on neither tests nor scripts.', {}, { path: '^(test|resources/scripts)/' }),
    rule(
      'solver-stands-alone',
      'The solver is a library: it knows neither the host nor the window.',
      { path: '^solver/' },
      { path: ['^(electron|renderer)/', 'node_modules/(vue|pinia|three|piscina|ws)/'] },
    ),
    rule(
      'no-node',
      'The solver and the page run in browsers too.',
      { path: '^(solver|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'numerics-know-no-physics',
      'Linear algebra, elements, geometry and meshes serve every physics alike.',
      { path: '^solver/(linalg|maths|fem|geometry|mesh)/' },
      { path: '^solver/(physics|studies|run)/' },
    ),
    rule(
      'physics-keep-apart',
      "No physics imports another's insides; what two share goes in a neutral folder.",
      { path: '^solver/physics/([^/]+)/' },
      { path: '^solver/physics/[^/]+/', pathNot: '^solver/physics/$1/' },
    ),
    rule(
      'no-method-outside-physics',
      'Studies, results, reports and the window reach a physics through the registry alone.',
      { pathNot: '^solver/physics/' },
      { path: '^solver/physics/[^/]+/' },
    ),
    rule(
      'window-talks-to-the-interface',
      'The page knows the host by its interface and its messages only.',
      { path: '^renderer/' },
      { path: '^electron/', pathNot: '^electron/host/(api|codec|protocol)\\.ts$' },
    ),
    rule('host-knows-no-window', 'The host serves any window.', { path: '^electron/' }, { path: '^renderer/' }),
    rule(
      'host-knows-no-shell',
      'The host serves both the app and the command.',
      { path: '^electron/host/' },
      { path: '^electron/(cli|main|preload)/' },
    ),
    rule(
      'electron-in-main-only',
      'Importing Electron from plain Node starts a download.',
      { pathNot: '^electron/(main|preload)/' },
      { path: 'node_modules/electron/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['^solver/.*/assembly/', '^solver/.*\\.mjs$'] },
    moduleSystems: ['es6'],
    preserveSymlinks: true,
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
}
