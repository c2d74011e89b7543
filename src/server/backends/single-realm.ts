import type { ServerKind } from '../../protocol/launch/discovery';
import type { Backend, Target } from '../../protocol/messages';
import { failureReply } from '../../protocol/wire/envelopes';

function reaches(kind: ServerKind, target: Target | undefined): boolean {
  if (target === undefined || target.kind === 'root') return true;
  return kind === 'renderer' && target.kind === 'page' && !target.page && !target.frame && !target.frames;
}

/** Guards a backend that reaches one object only: a call for anything else fails, naming the setup that can run it. */
export function singleRealm(kind: ServerKind, backend: Backend): Backend {
  const [where, gives] =
    kind === 'renderer'
      ? ['a renderer', "window and locators' reads"]
      : ['a Node process', 'the object given to it'];
  const message = `this needs Electron's main process, but try_server runs in ${where}, which gives only ${gives}. Use launch_electron({ inject: true }), or call try_server() in the main process`;
  return {
    receive(peer, call) {
      if (
        call.type === 'return' ||
        [call.target, ...(call.also ?? [])].every((target) => reaches(kind, target))
      ) {
        backend.receive(peer, call);
      } else {
        peer.send(failureReply(call.id, { code: 'unsupported', message }));
      }
    },
    leave: (peer) => backend.leave(peer),
  };
}
