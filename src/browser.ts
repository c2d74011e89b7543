/** The entry that a bundler takes for the browser, where there is no Node: the `try_server` line does nothing. */
import { PenningError } from './protocol/errors';

export { callback } from './chain/callback';
export { PenningError } from './protocol/errors';
export { Summary } from './protocol/codec/summary';

/** Stays off. */
export function try_server(_root?: unknown, callback?: (server: null) => void): boolean {
  callback?.(null);
  return false;
}

function needsNode(): never {
  throw new PenningError(
    'unsupported',
    'launching and connecting need Node, but this is the build for browsers. Run the test in a Node environment',
  );
}

export {
  needsNode as connect,
  needsNode as connect_remote,
  needsNode as connectRemote,
  needsNode as launch,
  needsNode as launch_electron,
  needsNode as launchElectron,
  try_server as tryServer,
};
