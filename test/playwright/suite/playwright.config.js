const { defineConfig } = require('./tool');

module.exports = defineConfig({
  testMatch: '*.spec.js',
  outputDir: `../../../test-results/${process.env.SUITE_TOOL}`,
  forbidOnly: true,
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'line',
});
