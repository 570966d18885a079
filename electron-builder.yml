appId: org.camber.Camber
productName: Camber
copyright: The Camber contributors, under GPL-3.0-or-later
artifactName: Camber-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png
directories:
  output: release
  buildResources: resources/icons

# Every library is bundled, so no package and no native module is carried.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - dist/**
  - resources/{examples,icons}/**
  - '!dist/types'
  - '!dist/*.v8'
  - '!node_modules'
# The host, its workers, the Wasm modules and the files that they read.
asarUnpack:
  - dist/**
  - resources/examples/**
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: camber
    name: Camber project
    description: Camber project
    mimeType: application/x-camber
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.education
  target:
    - target: dmg
      arch: [x64, arm64]

linux:
  # `camber` is the command line's name.
  executableName: camber-desktop
  category: Science;Engineering
  maintainer: The Camber contributors
  synopsis: Finite elements for beams, arches, plates, heat and waves
  target: [AppImage, deb]
