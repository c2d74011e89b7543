import * as check from './checks';

function abortError(label: string, { reason }: AbortSignal): Error {
  const why = reason instanceof Error ? reason.message : String(reason);
  return Object.assign(new Error(`${label} was aborted: ${why}`, { cause: reason }), { name: 'AbortError' });
}

/**
 * Gives what `send` gives, unless `signal` fires first: then it calls `stop`, and rejects with an `AbortError`
 * whose `cause` is the signal's reason. With a signal that has already fired, nothing is sent.
 */
export function abortable<T>(
  signal: AbortSignal | undefined,
  label: string,
  send: () => Promise<T>,
  stop?: () => void,
): Promise<T> {
  if (!signal) return send();
  return new Promise((resolve, reject) => {
    if (typeof signal.addEventListener !== 'function') throw check.wrong('signal', 'an AbortSignal', signal);
    if (signal.aborted) throw abortError(label, signal);
    const abort = (): void => {
      stop?.();
      reject(abortError(label, signal));
    };
    signal.addEventListener('abort', abort, { once: true });
    void send()
      .finally(() => signal.removeEventListener('abort', abort))
      .then(resolve, reject);
  });
}
