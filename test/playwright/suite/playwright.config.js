const { defineConfig } = require('./tool');

module.exports = defineConfig({
  testMatch: '*.spec.js',
  outputDir: `../../../test-results/${process.env.SUITE_TOOL}`,
  forbidOnly: true,
  // Playwright compiles what lies outside node_modules, as Penning does here.
  build: { external: ['**/dist/*'] },
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'line',
});
