import type { Job } from '../../../chain/run/job';
import { encodeArguments } from '../../../protocol/codec/encode';
import type { Call, Encoded, Link } from '../../../protocol/messages';
import { forEachLink } from '../../../protocol/wire/envelopes';
import type { DrivenPage } from '../../pages/driven-page';
import type { PageCalls } from '../../pages/page-calls';

type Send = (...args: unknown[]) => unknown;

/** How long a busy document may take to accept the test's function. */
const CONNECT_TIMEOUT = 600_000;
/** Negative, so that it is no id of a client's own call. */
let lastCall = -1_000_000;

/**
 * Puts the function `name` on the window, where its calls wait until this runs again with `send`.
 * It runs in pages as source text, so it uses nothing from outside itself.
 */
function define(name: string, send?: Send): void {
  const scope = window as unknown as Record<string | symbol, unknown>;
  const key = Symbol.for(`penning.exposed.${name}`);
  if (!scope[key]) {
    let current: Send | undefined;
    const waiting: (() => void)[] = [];
    scope[key] = (given: Send) => {
      current = given;
      for (const run of waiting.splice(0)) run();
    };
    scope[name] = async (...args: unknown[]) => {
      if (current) return await current(...args);
      try {
        args = structuredClone(args);
      } catch {
        // What cannot be copied is sent as it is by then.
      }
      return new Promise((resolve) => waiting.push(() => resolve((async () => await current?.(...args))())));
    };
  }
  if (send) (scope[key] as (send: Send) => void)(send);
}

/** The call that hands a document the callback that `job` was given, as if its client had made it. */
function connectCall(job: Job, name: string): Call['chains'] {
  const links: Link[] = [{ kind: 'function', source: String(define) }];
  forEachLink(job.call.chains, (link) => link.kind === 'callback' && links.push(link));
  const args = encodeArguments([links[0], name, links[1]], (value) =>
    links.includes(value as Link) ? links.indexOf(value as Link) : undefined,
  );
  return [{ steps: [{ op: 'command', key: 'evaluate', args: JSON.parse(args) as Encoded, links }] }];
}

/** Gives each document of a page, or with none of every page, the test's function, until `stop`. `ready` is for the documents that it has now. */
export function expose(
  calls: PageCalls,
  job: Job,
  page: DrivenPage | undefined,
  name: string,
): { ready: Promise<unknown>; stop: () => void } {
  const { peer } = job.session;
  const chains = connectCall(job, name);
  const connected = new WeakSet<object>();
  let stopped = false;
  const connect = (owner: DrivenPage, frame: string): Promise<void> =>
    new Promise((resolve) => {
      const id = --lastCall;
      const send = (text: string): void =>
        text.startsWith(`{"type":"reply","id":${id},`) || text === `{"type":"reply","id":${id}}`
          ? resolve()
          : peer.send(text);
      const target = { ...owner.target, frame };
      const call: Call = { type: 'call', id, target, timeout: CONNECT_TIMEOUT, chains };
      // Held for a document that is loading, it would otherwise define the function in a later one.
      calls.send({ id: peer.id, send }, call, undefined, () => stopped && (resolve(), true));
    });
  const connectNew = (): Promise<void>[] =>
    (page ? [page] : calls.pages.all()).flatMap((owner) =>
      [...owner.tree.frames.values()].flatMap(({ id, context }) => {
        if (!context || context.gone || connected.has(context)) return [];
        connected.add(context);
        return [connect(owner, id)];
      }),
    );
  const stops = [
    calls.pages.initScripts.add(`(${String(define)})(${JSON.stringify(name)})`, page),
    calls.pages.watch(() => void connectNew()),
    () => (stopped = true),
  ];
  return { ready: Promise.all(connectNew()), stop: () => stops.forEach((stop) => stop()) };
}
