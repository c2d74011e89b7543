name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    # Set-up installs Debian's Chromium and Xvfb with apt, which needs root. `--init` reaps the apps that tests kill.
    container:
      image: node:22-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: npm test

  pack:
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci --ignore-scripts
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with: { name: package, path: penning-*.tgz, if-no-files-found: error }

  self-test:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
        electron: ['25', '30', '35', '40', latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: actions/download-artifact@v4
        with: { name: package }
      - name: Install Xvfb, and let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xauth
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install the package as a user would
        run: |
          npm init -y
          npm install --save-dev ./penning-*.tgz electron@${{ matrix.electron }}
          # A recent `electron` package downloads its binary when it is first required.
          node -p "require('electron')"
      - run: npx --no -- penning doctor --self-test
