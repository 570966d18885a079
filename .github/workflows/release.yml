name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  gmsh:
    runs-on: ubuntu-latest
    container: node:22-bookworm
    env:
      CAMBER_GMSH_CACHE: /tmp/gmsh-cache
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: /tmp/gmsh-cache
          key: gmsh-${{ hashFiles('resources/gmsh/key.json') }}
      - run: apt-get update && apt-get install -y --no-install-recommends emscripten libeigen3-dev cmake make dpkg-dev
      - run: node resources/gmsh/build.mjs --out dist/gmsh
      - uses: actions/upload-artifact@v4
        with:
          name: gmsh
          path: dist/gmsh
          if-no-files-found: error

  installers:
    needs: gmsh
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/download-artifact@v4
        with:
          name: gmsh
          path: dist/gmsh
      # A deb package must name a home page.
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - if: runner.os == 'Linux'
        run: |
          sudo chown root release/linux-unpacked/chrome-sandbox
          sudo chmod 4755 release/linux-unpacked/chrome-sandbox
          xvfb-run --auto-servernum npm run smoke
      - if: runner.os != 'Linux'
        run: npm run smoke
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
          if-no-files-found: error

  draft:
    if: startsWith(github.ref, 'refs/tags/')
    needs: installers
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes Camber-*
        env:
          GH_TOKEN: ${{ github.token }}
