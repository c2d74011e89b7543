import type { Protocol } from 'devtools-protocol';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { CdpSession } from '../../cdp/session';
import { nodeClock } from '../../runtime/node-realm';

/** How long calls wait for a navigation that the page asked for, and that has not yet replaced it. */
const NAVIGATION_HOLD = 1000;
/** What `try_server(obj)` in a preload sets, and calls if it is there. */
const HAS_ROOT = "Symbol.for('penning.root') in globalThis";
/** The name of that binding. */
export const ROOT_BINDING = '__penning_root';

/** The name of the isolated world in which locators and actions run. */
export const ISOLATED_WORLD = 'Penning';

/** Where a call runs: out of the page's reach, among its globals, or where `try_server`'s object lives. */
export type World = 'isolated' | 'page' | 'root';

const MAX_ERRORS = 3;

/** One frame of a page, and the worlds of its present document. */
export class Frame {
  parent: Frame | undefined;
  url = '';
  name = '';
  /** Differs for each document that it loads. */
  loaderId = '';
  /** Why it shows Chromium's error page, as in "could not load …". */
  failedLoad: string | undefined;
  /** The first errors of its document, which may explain why the page stays blank. */
  errors: string[] = [];
  /** The ids of its document's scripts and data requests that are under way. */
  readonly requests = new Set<string>();
  /** How many of those it has made in all. */
  requestCount = 0;
  /** While a frame changes process, both report a document for it, in either order. */
  #documents: ExecutionContext[] = [];
  #isolated: ExecutionContext[] = [];
  /** The document for which an isolated world has been asked for. */
  #isolating: ExecutionContext | undefined;
  #preload: ExecutionContext | undefined;
  #preloadRoot: 'unknown' | 'asking' | boolean = false;
  #stopHolding: (() => void) | undefined;

  constructor(
    readonly id: string,
    private readonly changed: () => void,
  ) {}

  /** The page's own world. */
  get context(): ExecutionContext | undefined {
    return this.#documents.findLast(({ gone }) => !gone) ?? this.#documents.at(-1);
  }

  /** Takes note of what the protocol says of its document. */
  describe({ url, urlFragment = '', name, loaderId, unreachableUrl }: Protocol.Page.Frame): void {
    // Before its first navigation, a page's address is empty or a colon.
    this.url = url === ':' ? '' : url + urlFragment;
    this.loaderId = loaderId;
    this.name = name ?? this.name;
    if (unreachableUrl) this.failedLoad ??= `could not load ${unreachableUrl.slice(0, 200)}`;
    else if (this.url && !url.startsWith('chrome-error:')) this.failedLoad = undefined;
  }

  /** Takes note of the world of a new document. */
  setDocument(context: ExecutionContext): void {
    this.#documents = [...this.#documents.filter(({ gone }) => !gone), context];
    this.errors = [];
    this.requests.clear();
  }

  /** Takes note of an isolated world of ours. An earlier client may have made it. */
  addIsolated(context: ExecutionContext): void {
    this.#isolated = [...this.#isolated.filter((each) => !each.gone && each !== context), context];
  }

  /** Takes note of an uncaught error, or of a resource that did not load. */
  noteError(text: string): void {
    if (this.errors.length < MAX_ERRORS) this.errors.push(text.split('\n', 2).join(' ').slice(0, 300));
  }

  /** Takes note of the world of an Electron preload script. */
  setPreload(context: ExecutionContext): void {
    const before = this.#preload;
    this.#preload = context;
    if (this.#preloadRoot !== true || context !== before) this.#preloadRoot = 'unknown';
  }

  /** The preload has called `try_server(obj)`. */
  notePreloadRoot(): void {
    this.#preloadRoot = true;
  }

  /** Calls a function on the frame's element. `session` is that of the document that holds it. */
  async callOnOwner<T>(
    session: CdpSession,
    fn: string | ((this: never) => T),
    executionContextId?: number,
  ): Promise<T> {
    const { backendNodeId } = await session.send('DOM.getFrameOwner', { frameId: this.id });
    return session.callOnNode({ backendNodeId, executionContextId }, fn);
  }

  /** Makes calls wait, since the document is about to be replaced. */
  hold(): void {
    this.#stopHolding?.();
    this.#stopHolding = nodeClock.after(NAVIGATION_HOLD, () => this.release());
  }

  release(): void {
    this.#stopHolding?.();
    this.#stopHolding = undefined;
    this.changed();
  }

  /** The world to run a call in, once all of the document's worlds take calls. */
  world(wanted: World): ExecutionContext | undefined {
    const { context } = this;
    const isolated = this.#stopHolding ? undefined : context && this.#isolatedWorld(context);
    // The isolated world's agent goes in first, since the other relies on it.
    if (!isolated || ![isolated.ready(), context?.ready()].every(Boolean)) return undefined;
    const plain = wanted === 'page' || wanted === 'root' ? context : isolated;
    const preload = this.#preload;
    if (!preload || preload.gone) return plain;
    if (preload.lost) return undefined;
    if (this.#preloadRoot === 'unknown') this.#askPreload(preload);
    if (this.#preloadRoot === 'asking') return undefined;
    if (wanted !== 'root' || !this.#preloadRoot) return plain;
    return preload.ready() ? preload : undefined;
  }

  #isolatedWorld(document: ExecutionContext): ExecutionContext | undefined {
    const { session } = document;
    const find = (): ExecutionContext | undefined =>
      this.#isolated.find((each) => !each.gone && each.session === session);
    if (find() || document.gone || document.lost || this.#isolating === document) return find();
    this.#isolating = document;
    // By this answer, every world that exists has been reported. An earlier client's holds its snapshots' refs.
    session
      .send('Runtime.getIsolateId')
      .then(
        async () =>
          find() ?? session.send('Page.createIsolatedWorld', { frameId: this.id, worldName: ISOLATED_WORLD }),
      )
      .catch(() => undefined)
      .finally(() => this.#isolating === document && (this.#isolating = undefined))
      .catch(() => undefined);
    return undefined;
  }

  #askPreload(preload: ExecutionContext): void {
    this.#preloadRoot = 'asking';
    const settle = (found: boolean): void => {
      if (this.#preload === preload && this.#preloadRoot === 'asking') this.#preloadRoot = found;
      this.changed();
    };
    preload.session.tell('Runtime.addBinding', {
      name: ROOT_BINDING,
      executionContextId: preload.description.id,
    });
    preload.evaluate(HAS_ROOT).then(
      ({ value }) => settle(value === true),
      () => settle(false),
    );
  }
}
