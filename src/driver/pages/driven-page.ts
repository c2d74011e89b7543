import type { PageTarget } from '../../protocol/messages';
import type { PageInfo } from '../../protocol/shapes/pages';
import type { CdpSession } from '../cdp/session';
import { nodeClock } from '../runtime/node-realm';
import type { ConsoleLine } from './console-lines';
import { FrameTree } from './frames/frame-tree';
import type { Logs } from './logs';
import type { PageHost } from './page-host';

const MAX_URL_IN_LOG = 500;

/** One page under the driver. */
export class DrivenPage {
  readonly tree: FrameTree;
  readonly created = nodeClock.now();
  /** Each gets every console line and uncaught error. */
  readonly lineWatchers = new Set<(line: ConsoleLine) => void>();
  /** The address of its first document, and when that appeared. */
  first: { url: string; time: number } | undefined;
  /** Why it has no renderer, until it is loaded again. */
  crash: string | undefined;
  closed = false;
  /** What the calls that `page.close({ reason })` cuts off say. */
  closeReason: string | undefined;
  /** Whether the driver or a listener answers the page's last `alert` or `confirm`. */
  dialogAnswered = false;

  constructor(
    readonly host: PageHost,
    logs: Logs,
    changed: () => void,
  ) {
    const { id, session } = host;
    this.tree = new FrameTree({
      changed: () => {
        if (this.url) this.first ??= { url: this.url, time: nodeClock.now() };
        if (this.tree.main?.context?.gone === false) this.crash = undefined;
        changed();
      },
      logged: (line, frame) => {
        const { level, text, time, uncaught, worker } = line;
        const url = (worker ?? frame)?.url.slice(0, MAX_URL_IN_LOG);
        logs.add({ source: worker ? 'worker' : 'page', level, text, time, uncaught, page: id, url });
        for (const watcher of this.lineWatchers) watcher(line);
      },
    });
    // Chromium also says this of a new page, which has had no renderer yet.
    session.on('Inspector.targetCrashed', () => this.first && this.crashed());
    session.tell('Inspector.enable');
    this.tree.watch(session, true);
  }

  /** Names this page in a call. */
  get target(): PageTarget {
    return { kind: 'page', page: this.host.id };
  }

  /** Its own session, and those of its frames in other processes. */
  get sessions(): CdpSession[] {
    const ofFrames = [...this.tree.frames.values()].flatMap(({ context }) => context?.session ?? []);
    return [...new Set([this.host.session, ...ofFrames])].filter((session) => !session.dropped);
  }

  get url(): string {
    return this.tree.main?.url ?? '';
  }

  /** Whether it shows a document of the app. A window that has loaded nothing does not, nor does DevTools. */
  get listed(): boolean {
    return this.url !== '' && !this.url.startsWith('devtools://');
  }

  async info(): Promise<PageInfo> {
    const { host } = this;
    return { id: host.id, kind: host.kind(), url: this.url, title: await host.title() };
  }

  /** Notes that the renderer has gone. `how` is Electron's word for it. */
  crashed(how?: string): void {
    this.crash = how ? `the page crashed (${how})` : (this.crash ?? 'the page crashed');
    this.tree.end(this.crash);
  }
}
