import { runInThisContext } from 'node:vm';
import agentScript from 'penning:agent';
import { deliveryTexts, readLines } from '../../driver/cdp/relay/delivery';
import { compileWithVm, newRealmId, nodeClock } from '../../driver/runtime/node-realm';
import type * as Agent from '../../page/agent';
import { messageOf } from '../../protocol/errors';
import type { Backend, Peer } from '../../protocol/messages';
import { failureReply } from '../../protocol/wire/envelopes';

/** From a context-isolated preload, runs chains in the page's own world, where the app's globals are. */
function pageWorldBackend(): Backend {
  const { contextBridge, webFrame } = require('electron') as typeof import('electron');
  const id = newRealmId();
  const [name, emit] = [`__penning_${id}`, `__penning_${id}_emit`];
  const clients = new Map<number, Peer>();
  const callers = new Map<string, Peer>();

  contextBridge.exposeInMainWorld(emit, (lines: string) => {
    readLines(lines, (peer, text, call) => {
      const key = `${peer}:${call}`;
      (call === undefined ? clients.get(peer) : callers.get(key))?.send(text);
      callers.delete(key);
    });
  });
  void webFrame.executeJavaScript(`${agentScript}.install("${name}","${id}",${emit})`);
  const deliver = (text: string): Promise<unknown> =>
    webFrame.executeJavaScript(`${emit}(${name}([${text}]))`);

  return {
    receive(peer, message) {
      const text = deliveryTexts(peer.id, message).join(',');
      clients.set(peer.id, peer);
      if (message.type === 'call') callers.set(`${peer.id}:${message.id}`, peer);
      deliver(text).catch((error: unknown) => {
        if (message.type !== 'call' || !callers.delete(`${peer.id}:${message.id}`)) return;
        const reason = `the page did not take the call: ${messageOf(error)}`;
        peer.send(failureReply(message.id, { code: 'eval_error', message: reason }));
      });
    },
    leave(peer) {
      clients.delete(peer.id);
      for (const key of callers.keys()) if (key.startsWith(`${peer.id}:`)) callers.delete(key);
      deliver(deliveryTexts(peer.id).join(',')).catch(() => undefined);
    },
  };
}

/** Runs chains in this renderer, from whatever `root` gives. */
export function rendererBackend(root: () => unknown): Backend {
  if (process.contextIsolated && root() === window) return pageWorldBackend();
  const agent = runInThisContext(agentScript, { filename: 'penning-agent' }) as typeof Agent;
  return agent.createRunner(newRealmId(), root, compileWithVm, nodeClock);
}
