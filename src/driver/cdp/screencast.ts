import { FILM } from '../pages/page-host';
import { Painter } from '../pages/painter';
import type { CdpSession } from './session';

/** A screencast counts as a viewer, so even a tiny one keeps a hidden page drawing. */
const TINY = { format: 'jpeg', quality: 0, maxWidth: 16, maxHeight: 16 } as const;
const FILMED = { format: 'jpeg', quality: FILM.quality, maxWidth: FILM.side, maxHeight: FILM.side } as const;

/** Watches a page through its one screencast. */
export class Screencast extends Painter {
  constructor(private readonly session: CdpSession) {
    super();
    session.on('Page.screencastFrame', ({ data, sessionId }) => {
      if (!this.listener) return;
      session.tell('Page.screencastFrameAck', { sessionId });
      this.listener(() => data);
    });
  }

  protected update(): void {
    this.session.tell('Page.stopScreencast');
    if (this.watching) this.session.tell('Page.startScreencast', this.listener ? FILMED : TINY);
  }
}
