import type { Handlers } from '../../chain/run/job';
import type { DrivenPage } from './driven-page';

/** One capability of the driver or of the server. Each of the two has one list of them, in its features/index.ts. */
export interface Feature<Table = object> {
  /** The handlers of its table in src/protocol/commands. */
  commands?: Handlers<Table>;
  /** Runs for every new page. */
  attach?(page: DrivenPage): void;
  /** Runs for a page that has closed, while it is still listed. */
  detach?(page: DrivenPage): void;
  /** Runs during `app.reset()`, while the current page is blank. */
  reset?(): unknown;
}
