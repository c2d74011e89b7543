/**
 * Each file of dist/ and its source. A bundle that imports another's source requires that file instead,
 * which is how the entry loads the rest only when needed.
 */
export const nodeBundles = {
  'index.js': 'src/index.ts',
  'classes.js': 'src/classes.ts',
  'client.js': 'src/client/entry.ts',
  'launch.js': 'src/client/launch/start.ts',
  'http-transport.js': 'src/client/transport/http.ts',
  'devtools-transport.js': 'src/client/transport/devtools.ts',
  'report.js': 'src/client/trace/write.ts',
  'server.js': 'src/server/start.ts',
  'hook.js': 'src/server/hook/hook.ts',
  'routes.js': 'src/server/http/routes.ts',
  'clock.js': 'src/server/features/clock/app-clock.ts',
  'dom-recording.js': 'src/driver/features/dom/recording.ts',
  'cli.js': 'src/tools/cli/bin.ts',
  'cli-main.js': 'src/tools/cli/main.ts',
  'cli-failure.js': 'src/tools/cli/output/failure.ts',
  'cli-help.js': 'src/tools/cli/command-line/help.ts',
  'mcp.js': 'src/tools/mcp/server.ts',
  'doctor.js': 'src/tools/cli/doctor/examine.ts',
  'self-test.js': 'src/tools/cli/doctor/self-test/run.ts',
  'self-test-app.js': 'src/tools/cli/doctor/self-test/app.ts',
  'host-app.js': 'src/tools/host/app.ts',
  'test.js': 'src/testing/index.ts',
  'fixture.js': 'src/testing/fixture/index.ts',
  'playwright.js': 'src/testing/playwright/index.ts',
  'aria-template.js': 'src/testing/expect/aria/parse-template.ts',
  'screenshot.js': 'src/testing/expect/screenshot/match.ts',
  'jest-expect.js': 'src/testing/expect/values/jest-expect.ts',
  'flow.js': 'src/tools/flow/index.ts',
  'test-pages.js': 'src/tools/page-tests/test-pages.ts',
  'spec.js': 'src/tools/spec/index.ts',
  'run-specs.js': 'src/tools/spec/run-specs.ts',
  'spec-node.js': 'src/tools/spec/realm/in-node.ts',
};

/** Public entries that are ES modules only, because the runner that they import is one. */
export const moduleBundles = { 'vitest.mjs': 'src/testing/vitest.ts' };

/** Sources that every Node bundle takes from classes.js. */
export const sharedClasses = [
  'src/protocol/errors.ts',
  'src/protocol/codec/summary.ts',
  'src/chain/callback.ts',
];

/** Bundles that run in pages and stand alone, with their options for esbuild. */
export const pageBundles = {
  'browser.js': { source: 'src/browser.ts', format: 'cjs' },
  'browser.mjs': { source: 'src/browser.ts', format: 'esm' },
  'page-preload.js': {
    source: 'src/tools/page-tests/page/preload.ts',
    format: 'iife',
    external: ['electron'],
  },
  'self-test-preload.js': {
    source: 'src/tools/cli/doctor/self-test/preload.ts',
    format: 'iife',
    external: ['electron'],
  },
  '../harness.js': { source: 'src/tools/page-tests/page/harness.ts', format: 'iife' },
  'spec-page.js': { source: 'src/tools/spec/realm/in-page.ts', format: 'iife' },
  // Node's assert as a package for browsers, which still looks for `process`.
  'page-assert.js': {
    source: 'node_modules/assert/build/assert.js',
    format: 'cjs',
    banner: {
      js: 'var process = { env: {}, emitWarning() {}, nextTick: queueMicrotask }, global = globalThis;',
    },
  },
};

/** Public entries. Each gets an ES module and declarations that re-export its CommonJS file. */
export const entries = ['index.js', 'test.js', 'playwright.js', 'flow.js', 'spec.js'];
