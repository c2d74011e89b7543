import type { Protocol } from 'devtools-protocol';
import { WebSocket } from 'ws';

const LOAD = 3;

interface InspectorMessage {
  id?: number;
  method?: string;
  result?: Partial<Protocol.Runtime.EvaluateResponse>;
  error?: { message: string };
}

/**
 * Loads `file` into a process that waits at `--inspect-brk`, once it pauses on its script's first line.
 * Leaving the inspector resumes the process. Rejects only if the inspector refuses or the file throws:
 * a connection that drops means that the process ended, which its owner reports better.
 */
export function loadThroughInspector(url: string, file: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(url, { perMessageDeflate: false });
    const send = (id: number, method: string, params = {}): void =>
      socket.send(JSON.stringify({ id, method, params }));
    signal.addEventListener('abort', () => socket.terminate());
    socket.on('error', () => undefined);
    socket.on('close', () => resolve());
    socket.on('open', () => {
      send(1, 'Debugger.enable');
      send(2, 'Runtime.runIfWaitingForDebugger');
    });
    socket.on('message', (data: Buffer) => {
      const { id, method, result, error } = JSON.parse(data.toString()) as InspectorMessage;
      const thrown = result?.exceptionDetails;
      if (error ?? thrown)
        reject(new Error(error?.message ?? thrown?.exception?.description ?? thrown?.text));
      else if (id === LOAD) socket.terminate();
      else if (method === 'Debugger.paused') send(LOAD, 'Runtime.evaluate', loading(file));
    });
  });
}

/**
 * This runs in the global scope with the console's own `require`. The paused frame has none in an ES module,
 * and a bundle may declare its own, which is not yet initialised there.
 */
function loading(file: string): Protocol.Runtime.EvaluateRequest {
  const path = JSON.stringify(file);
  return {
    expression: `void (process.mainModule ? process.mainModule.require(${path}) : require(${path}))`,
    includeCommandLineAPI: true,
  };
}
