import type { mediaCommands } from '../../../protocol/commands/driver';
import type { MediaOptions } from '../../../protocol/shapes/pages';
import type { CdpSession } from '../../cdp/session';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';

const FEATURES = {
  colorScheme: 'prefers-color-scheme',
  reducedMotion: 'prefers-reduced-motion',
  forcedColors: 'forced-colors',
  contrast: 'prefers-contrast',
} as const;

/** The protocol replaces all of a page's media at once, so what is emulated is kept here. */
class EmulatedMedia {
  static readonly all = new WeakMap<DrivenPage, EmulatedMedia>();
  launched: MediaOptions = {};
  asked: MediaOptions = {};

  constructor(private readonly page: DrivenPage) {
    page.tree.holdNewFrames(page.host.session);
    for (const session of page.sessions) this.#follow(session);
  }

  static of(page: DrivenPage): EmulatedMedia {
    const found = this.all.get(page) ?? new EmulatedMedia(page);
    this.all.set(page, found);
    return found;
  }

  async apply(): Promise<void> {
    await Promise.all(this.page.sessions.map((session) => this.#send(session)));
  }

  /** An iframe in another process has a session, and so media, of its own. */
  #follow(session: CdpSession): void {
    session.on('Target.attachedToTarget', ({ sessionId, targetInfo }) => {
      const child = session.find(sessionId);
      if (!child || targetInfo.type !== 'iframe') return;
      this.#follow(child);
      void this.#send(child);
    });
  }

  #send(session: CdpSession): Promise<unknown> {
    const options = { ...this.launched, ...this.asked };
    const features = Object.entries(FEATURES).map(([option, name]) => ({
      name,
      value: options[option as keyof typeof FEATURES] ?? '',
    }));
    // It fails only for a frame that has gone.
    return session
      .send('Emulation.setEmulatedMedia', { media: options.media ?? '', features })
      .catch(() => undefined);
  }
}

/** Sets the media that a page starts with, and has again after a reset. */
export function emulateMediaFromLaunch(page: DrivenPage, options: MediaOptions): void {
  const media = EmulatedMedia.of(page);
  media.launched = options;
  void media.apply();
}

/** `page.emulateMedia()`. */
export function mediaFeature({ pages }: PageCalls): Feature<typeof mediaCommands> {
  return {
    commands: {
      async emulateMedia(job, id, options) {
        const media = EmulatedMedia.of(await pages.require(id, job.remaining));
        Object.assign(media.asked, options);
        await media.apply();
      },
    },
    reset() {
      for (const media of pages.all().flatMap((page) => EmulatedMedia.all.get(page) ?? [])) {
        media.asked = {};
        void media.apply();
      }
    },
  };
}
