/** Gives `toHaveScreenshot` the runner's file names, options and `--update-snapshots`. */
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PlaywrightTestConfig, TestInfo } from '@playwright/test';
import type { Baselines } from '../../test-context';

/** Playwright puts a hash in the middle of a longer name. */
const MAX_NAME = 100;

/** How many screenshots without a name each test has asked for. */
const unnamed = new WeakMap<TestInfo, number>();

function nextName(info: TestInfo): string {
  const count = (unnamed.get(info) ?? 0) + 1;
  unnamed.set(info, count);
  const name = `${info.titlePath.slice(1).join(' ')} ${count}`;
  if (name.length <= MAX_NAME) return `${name}.png`;
  const hash = createHash('sha1').update(name).digest('hex');
  return `${name.slice(0, 46)}-${hash.slice(0, 5)}-${name.slice(-47)}.png`;
}

/** `TestInfo` does not tell the config's `expect`, so it is read from the module, which the worker has loaded. */
async function configuredOptions({ config: { configFile }, project }: TestInfo): Promise<object> {
  if (!configFile) return {};
  const loaded = require.cache[configFile]?.exports ?? (await import(pathToFileURL(configFile).href));
  const config = (loaded.default ?? loaded) as PlaywrightTestConfig;
  const own = config.projects?.find(({ name = '' }) => name === project.name);
  const { pathTemplate: _, stylePath, ...options } = (own?.expect ?? config.expect)?.toHaveScreenshot ?? {};
  if (!stylePath) return options;
  return { ...options, stylePath: [stylePath].flat().map((path) => resolve(dirname(configFile), path)) };
}

/** The matcher's arguments, with a name and with the config's options. */
export async function screenshotArguments(info: TestInfo, args: unknown[]): Promise<unknown[]> {
  const named = typeof args[0] === 'string' || Array.isArray(args[0]);
  const [name, options] = named ? args : [nextName(info), args[0] ?? args[1]];
  return [name, { ...(await configuredOptions(info)), ...(options as object | undefined) }];
}

/** Where a test's baselines are, and what the run may do to them. */
export function baselinesOf(info: TestInfo): Baselines {
  const { updateSnapshots } = info.config;
  return {
    path: (name) => info.snapshotPath(...(name as [string]), { kind: 'screenshot' }),
    update: updateSnapshots === 'all' || updateSnapshots === 'changed',
    readOnly: updateSnapshots === 'none',
    // Playwright's report shows attachments with these endings as one comparison.
    attach(baseline, images) {
      for (const [kind, png] of Object.entries(images)) {
        const name = `${basename(baseline, '.png')}-${kind.replace('difference', 'diff')}.png`;
        const path = info.outputPath(name);
        writeFileSync(path, png);
        info.attachments.push({ name, contentType: 'image/png', path });
      }
    },
  };
}

/** Whether a test that wrote a missing baseline passes. In older versions `missing` is the default, and it fails. */
export function acceptsNewBaselines({ config }: TestInfo): boolean {
  return (
    config.updateSnapshots === 'missing' && config.version.localeCompare('1.66', 'en', { numeric: true }) >= 0
  );
}
