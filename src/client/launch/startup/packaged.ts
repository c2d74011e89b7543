import { existsSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { messageOf } from '../../../protocol/errors';
import type { Discovery } from '../../../protocol/launch/discovery';
import { HOOK } from '../options/injection';
import type { AppProcess } from '../process/app-process';
import { launchFailure } from './failure';
import { loadThroughInspector } from './inspector';

/** The DevTools port of a packaged app that does not take the hook. It has no password. */
export interface DevToolsDiscovery extends Omit<Discovery, 'kind'> {
  kind: 'devtools';
}

const INSPECTOR = /^Debugger listening on (ws:\/\/\S+)/;
const DEVTOOLS = /^DevTools listening on ws:\/\/(\S+):(\d+)\//;
/** On Linux, an error box that comes before Electron is ready is printed instead, in colour. */
const ERROR_BOX = 'A JavaScript error occurred in the main process';
const END_OF_BOX = '\u001b[0m';

/**
 * Gets the hook into a packaged app, whose server then announces itself as any other does.
 * Resolves only when there will be no server: the inspect fuse is off, and main has no `try_server` line.
 */
export function injectIntoPackaged(
  run: AppProcess,
  discoveryFile: string,
  signal: AbortSignal,
): Promise<DevToolsDiscovery> {
  const starting = path.join(path.dirname(discoveryFile), 'starting');
  return new Promise((resolve, reject) => {
    let hooked = false;
    let box: string[] | undefined;
    const fail = (cause: string): void => reject(launchFailure(cause, run.stderrTail()));
    run.watchStderr(signal, (line) => {
      if (hooked) return;
      const [, inspector] = INSPECTOR.exec(line) ?? [];
      const [, host, port] = DEVTOOLS.exec(line) ?? [];
      if (line.includes(ERROR_BOX)) {
        box = [];
      } else if (box) {
        if (!line.endsWith('Uncaught Exception:')) box.push(stripVTControlCharacters(line));
        if (line.endsWith(END_OF_BOX) || host)
          reject(launchFailure(`the app's main script threw: ${box.join('\n')}`));
      } else if (inspector) {
        hooked = true;
        loadThroughInspector(inspector, HOOK, signal).catch((error: unknown) =>
          fail(
            `The hook ${HOOK} could not be loaded into the packaged app: ${messageOf(error)}\n` +
              "Call require('penning').try_server() in its main script, and pass inject: false.",
          ),
        );
      } else if (host && !existsSync(starting)) {
        resolve({ version: 1, kind: 'devtools', host, port: Number(port), password: '', pid: run.pid });
      }
    });
  });
}
