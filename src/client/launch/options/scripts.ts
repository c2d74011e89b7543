import { existsSync } from 'node:fs';
import path from 'node:path';
import { sourceOf } from '../../../chain/record/arguments';
import { encodeArguments } from '../../../protocol/codec/encode';
import { invalidArgument, PenningError } from '../../../protocol/errors';
import type { LaunchSettings } from '../../../protocol/launch/launch-settings';
import { initScriptSource } from '../../calls/init-script';
import type { StartOptions } from './options';

type Scripts = Pick<LaunchSettings, 'setup' | 'initScripts'>;

function refuseFunction(value: object): undefined {
  if (typeof value === 'function')
    throw invalidArgument('setupArgs holds a function, which cannot be copied. Write it inside setup');
}

/** What main is told of `setup` and `initScript`. `folder` is the launch's private one. */
export function scriptSettings(
  { setup, setupArgs = [], initScript }: StartOptions,
  { cwd, folder, appFolder }: { cwd: string; folder: string; appFolder?: string },
): Scripts {
  return {
    initScripts: [initScript ?? []].flat().map((script) => initScriptSource(script, undefined, cwd)),
    setup: setup && {
      source: sourceOf(setup),
      args: encodeArguments([...setupArgs], refuseFunction),
      appFolder,
      receipt: path.join(folder, 'setup-ran'),
    },
  };
}

/** The failure of a launch whose app has started without its scripts. `inMain`: whether main has a server. */
export function scriptsMissed({ setup, initScripts = [] }: Scripts, inMain: boolean): Error | undefined {
  const remedy = 'Launch the app from source, or packaged with its inspect fuse on';
  if (setup && !existsSync(setup.receipt)) {
    const message = `The option setup did not run, because Penning could not get into main ahead of the app's script. ${remedy}.`;
    return new PenningError('unsupported', message);
  }
  if (initScripts.length === 0 || inMain) return undefined;
  const message = `The option initScript needs Penning in the app's main process. ${remedy}, or call try_server() at the top of its main script.`;
  return new PenningError('unsupported', message);
}
