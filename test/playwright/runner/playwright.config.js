const path = require('node:path');
const { defineConfig } = require('penning/playwright');

const { RUN_FOLDER } = process.env;

module.exports = defineConfig({
  testMatch: '*.spec.js',
  outputDir: path.join(RUN_FOLDER, 'results'),
  snapshotDir: path.join(RUN_FOLDER, 'baselines'),
  reporter: './reporter.js',
  // Playwright compiles what lies outside node_modules, as Penning does here.
  build: { external: ['**/dist/*'] },
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000, toHaveScreenshot: { maxDiffPixels: 50 } },
  use: { testIdAttribute: 'data-qa', penning: { app: path.join(__dirname, 'app'), isolation: 'reset' } },
  projects: [{ name: 'desk' }],
});
