import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { version } from '../../../../../package.json';
import { appFolder } from '../../../../client/launch/binary/app-path';
import { findElectron } from '../../../../client/launch/binary/find-electron';
import { launch_electron, type App } from '../../../../index';
import { inShellTerms } from '../../output/wording';
import { CAPABILITIES, type Trial } from './capabilities';
import type { Report, Result } from './report';

export { markdownOf } from './report';

/** Half of a test's usual limit, so that several capabilities can time out within a minute. */
const CALL_TIMEOUT = 5000;

/** Starts the self-test's app, whose bundle lies beside this one, and waits for its page. */
async function launch(project: string, timeout: number, versions: Report['versions']): Promise<App> {
  const surroundings = { cwd: process.cwd(), env: process.env };
  const app = await launch_electron({
    path: await findElectron(undefined, appFolder(path.resolve(project)), surroundings),
    app: path.join(__dirname, 'self-test-app.js'),
    port: 0,
    timeout,
  });
  try {
    const { electron, chrome, node } = await app.evaluate(() => ({ ...process.versions }));
    Object.assign(versions, { electron, chromium: chrome, electronNode: node });
    // The first page of a cold start can take longer than a call may.
    await app.page.locator('output').waitFor({ state: 'attached', timeout: Math.max(timeout, 20_000) });
    return app;
  } catch (error) {
    await app.close().catch(() => undefined);
    throw error;
  }
}

async function close(app: App): Promise<void> {
  const { pid } = app;
  await app.close();
  assert.throws(() => process.kill(Number(pid), 0), 'the process of the app still runs');
}

const textOf = (error: unknown): string =>
  stripVTControlCharacters(inShellTerms(error instanceof Error ? error.message : String(error))).trim();

/** Tries each capability once, on the Electron that `project` would launch. A failure is a result, and is not thrown. */
export async function selfTest(project: string, timeout = CALL_TIMEOUT): Promise<Report> {
  const system = `${process.platform} ${os.release()} ${process.arch}`;
  const versions: Report['versions'] = { penning: version, node: process.versions.node, system };
  const trials: Record<string, Trial> = { launch: () => Promise.resolve(), ...CAPABILITIES, close };
  const capabilities: Result[] = [];
  const folder = await mkdtemp(path.join(os.tmpdir(), 'penning-self-test-'));
  let app: App | undefined;
  for (const [name, trial] of Object.entries(trials)) {
    if (capabilities[0]?.status === 'fail') {
      capabilities.push({ name, status: 'skip', duration: 0 });
      continue;
    }
    const start = performance.now();
    const errors: string[] = [];
    try {
      app ??= await launch(project, timeout, versions);
      await trial(app, folder);
    } catch (error) {
      errors.push(textOf(error));
      // The failure may have left the app stuck or dead, so the next trial gets a new one. Closing can name the cause.
      await app?.close().catch((cause: unknown) => errors.push(textOf(cause)));
      app = undefined;
    }
    const duration = Math.round(performance.now() - start);
    const error = [...new Set(errors)].join('\n');
    capabilities.push(
      errors.length > 0 ? { name, status: 'fail', duration, error } : { name, status: 'ok', duration },
    );
  }
  await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  return { version: 1, versions, capabilities };
}
