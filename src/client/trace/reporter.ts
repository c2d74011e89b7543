import { resolve } from 'node:path';
import { messageOf, PenningError } from '../../protocol/errors';
import { preview } from '../../protocol/text/preview';
import type { PageInfo } from '../../protocol/shapes/pages';
import type { Bridge } from '../calls/bridge';
import { runCommand } from '../calls/send';
import { Dialogs } from '../api/desktop/dialogs';
import type { Journal } from '../calls/journal';
import { Page } from '../api/page';
import type { ReportedApp } from './gather';

/** The limit of each of a report's calls, so that none lingers in the app. */
const CALL_TIMEOUT = 2000;

/** Checks a folder that a user gave as `name`, and makes it absolute. */
export function checkFolder(name: string, folder: unknown): string {
  if (typeof folder === 'string' && folder !== '' && !folder.includes('\0')) return resolve(folder);
  throw new PenningError('invalid_argument', `${name} must be a folder's path, not ${preview(folder)}`);
}

function reportedApp(bridge: Bridge): ReportedApp {
  const ask = <T>(command: string): Promise<T> =>
    runCommand(bridge.driver, { from: ask, label: 'app.report()', command });
  const withPage = (info: PageInfo) => ({ title: info.title, url: info.url, page: new Page(bridge, info) });
  return {
    page: new Page(bridge),
    dialogs: new Dialogs(bridge),
    logs: () => ask('logs'),
    listPages: async () => (await ask<PageInfo[]>('pages')).map(withPage),
  };
}

/** Writes a report of the app in `folder`, and gives the file's path. */
export async function report(bridge: Bridge, folder: unknown): Promise<string> {
  const path = checkFolder('the argument of report', folder);
  const { writeReport } = require('./write') as typeof import('./write');
  const aside = bridge.aside(CALL_TIMEOUT);
  try {
    return await writeReport(path, reportedApp(aside), bridge.journal as Journal, () => bridge.stderr());
  } finally {
    bridge.nextRef = Math.max(bridge.nextRef, aside.nextRef);
  }
}

/** Makes each call that fails wait for a report, and name it. Those that fail during one share it. */
export function reportFailures(bridge: Bridge, reportDir: string | undefined): void {
  if (reportDir === undefined || !bridge.journal) return;
  const folder = checkFolder('reportDir', reportDir);
  let underWay: Promise<string> | undefined;
  bridge.journal.onFailure = async (error) => {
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
