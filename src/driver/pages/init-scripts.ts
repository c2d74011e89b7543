import type { CdpSession } from '../cdp/session';
import type { DrivenPage } from './driven-page';

interface Script {
  readonly text: string;
  /** Undefined for every page. */
  readonly page: DrivenPage | undefined;
  /** The protocol's name for it in each session that has it. */
  readonly identifiers: Map<CdpSession, Promise<string | undefined>>;
}

/** A document may get a script from both the protocol and a preload, and runs the first that comes. */
function once(source: string, id: number): string {
  const ran = `(globalThis[Symbol.for('penning.scripts')] ??= {})`;
  return `if (!${ran}[${id}]) { ${ran}[${id}] = true; try { (() => {\n${source}\n})() } catch (error) { reportError(error) } }`;
}

/** The scripts that run in each new document and frame, in the page's own world, ahead of the page's scripts. */
export class InitScripts {
  /** Set where the way in can reach a new window's first document, which the protocol's scripts come too late for. */
  preload: ((texts: string[]) => void) | undefined;
  /** Set where the app can be restarted. Keeps a script for its next run. */
  keep: ((source: string) => void) | undefined;
  readonly #scripts = new Set<Script>();
  readonly #sessions = new Map<CdpSession, DrivenPage>();
  /** It differs between clients of one DevTools port. */
  #lastId = Math.floor(Math.random() * 2 ** 40);

  /** Adds a script to one page, or to every page, later ones too. Gives the function that removes it. */
  add(source: string, page?: DrivenPage): () => void {
    const script: Script = { text: once(source, ++this.#lastId), page, identifiers: new Map() };
    this.#scripts.add(script);
    for (const [session, owner] of this.#sessions) this.#register(script, session, owner);
    if (!page) this.#updatePreload();
    return () => {
      if (!this.#scripts.delete(script)) return;
      if (!page) this.#updatePreload();
      for (const [session, known] of script.identifiers) {
        void known.then(
          (identifier) =>
            identifier && session.tell('Page.removeScriptToEvaluateOnNewDocument', { identifier }),
        );
      }
    };
  }

  /** Resolves when every page that shows a document has the scripts. A page with none answers only once it loads. */
  async settled(): Promise<void> {
    const answers = [...this.#scripts].flatMap(({ identifiers }) =>
      [...identifiers]
        .filter(([session]) => this.#sessions.get(session)?.listed && !this.#sessions.get(session)?.crash)
        .map(([, known]) => known),
    );
    await Promise.all(answers);
  }

  /** Gives the scripts to a page's session, and to those of its iframes in other processes. */
  follow(page: DrivenPage, session = page.host.session): void {
    this.#sessions.set(session, page);
    session.whenDropped.push(() => this.#forget(session));
    for (const script of this.#scripts) this.#register(script, session, page);
    session.on('Target.attachedToTarget', ({ sessionId, targetInfo }) => {
      const child = session.find(sessionId);
      if (child && targetInfo.type === 'iframe') this.follow(page, child);
    });
  }

  #forget(session: CdpSession): void {
    const page = this.#sessions.get(session);
    this.#sessions.delete(session);
    for (const script of this.#scripts) script.identifiers.delete(session);
    if (page?.host.session !== session) return;
    for (const [other, owner] of this.#sessions) if (owner === page) this.#forget(other);
    for (const script of this.#scripts) if (script.page === page) this.#scripts.delete(script);
  }

  #register(script: Script, session: CdpSession, owner: DrivenPage): void {
    if (script.page && script.page !== owner) return;
    owner.tree.holdNewFrames(owner.host.session);
    const known = new Promise<string | undefined>((resolve) => {
      session.whenDropped.push(() => resolve(undefined));
      session.send('Page.addScriptToEvaluateOnNewDocument', { source: script.text }).then(
        ({ identifier }) => resolve(identifier),
        () => resolve(undefined),
      );
    });
    script.identifiers.set(session, known);
  }

  #updatePreload(): void {
    this.preload?.([...this.#scripts].filter(({ page }) => !page).map(({ text }) => text));
  }
}
