import { join, resolve } from 'node:path';
import { eventCommands, navigationCommands } from '../../protocol/commands/driver';
import { messageOf, PenningError } from '../../protocol/errors';
import type { PageInfo } from '../../protocol/shapes/pages';
import { preview } from '../../protocol/text/preview';
import { Dialogs } from '../api/desktop/dialogs';
import { Page } from '../api/page';
import type { Bridge } from '../calls/bridge';
import { send } from '../calls/send';
import type { ReportedApp } from './gather';
import type { Recorder } from './recorder';

/** The limit of each of a report's calls, so that none lingers in the app. */
export const CALL_TIMEOUT = 2000;

/** Checks a folder that a user gave as `name`, and makes it absolute. */
function checkFolder(name: string, folder: unknown): string {
  if (typeof folder === 'string' && folder !== '' && !folder.includes('\0')) return resolve(folder);
  throw new PenningError('invalid_argument', `${name} must be a folder's path, not ${preview(folder)}`);
}

/** The app as a report asks it. */
export function reportedApp(bridge: Bridge): ReportedApp {
  const caller = { bridge, label: 'app' };
  const request = { from: report, args: (): [] => [] };
  const withPage = (info: PageInfo) => ({ title: info.title, url: info.url, page: new Page(bridge, info) });
  return {
    page: new Page(bridge),
    dialogs: new Dialogs(bridge),
    logs: () => send(caller, eventCommands.logs, request),
    listPages: async () => (await send(caller, navigationCommands.pages, request)).map(withPage),
  };
}

/** Writes what `recorder` has from `since` on, or without one a report, at an absolute `path`. */
export async function save(
  bridge: Bridge,
  path: string,
  recorder: Recorder | undefined,
  since = 0,
): Promise<void> {
  const { writeTrace } = require('./write') as typeof import('./write');
  const aside = bridge.aside(CALL_TIMEOUT);
  try {
    await writeTrace(path, reportedApp(aside), { bridge, recorder, since });
  } finally {
    bridge.nextRef = Math.max(bridge.nextRef, aside.nextRef);
  }
}

/** Writes a report of the app in `folder`, with the trace so far if one is being recorded. Gives the file's path. */
export async function report(bridge: Bridge, folder: unknown): Promise<string> {
  const path = join(checkFolder('the argument of report', folder), 'index.html');
  await save(bridge, path, bridge.journal.tracer as Recorder | undefined);
  return path;
}

/** Makes each call or waiting assertion that fails wait for a report, and name it. Those that fail during one share it. */
export function reportFailures(bridge: Bridge, reportDir: string | undefined): void {
  if (reportDir === undefined) return;
  const folder = checkFolder('reportDir', reportDir);
  let underWay: Promise<string> | undefined;
  const reported = new WeakSet<Error>();
  bridge.journal.onFailure = async (error) => {
    // An assertion passes on the error of its call.
    if (reported.has(error)) return;
    reported.add(error);
    underWay ??= report(bridge, folder)
      .then(
        (path) => `Report: ${path}`,
        (problem: unknown) => `No report: ${messageOf(problem)}`,
      )
      .finally(() => (underWay = undefined));
    const note = await underWay;
    const { message, stack } = error;
    error.message = `${message}\n\n  ${note}`;
    error.stack = stack?.replace(message, () => error.message);
  };
}
