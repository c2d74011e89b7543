import type { Pages } from '../../driver/pages/pages';
import type { Isolation } from './isolation/isolation';

/** What each of the server's features is given. */
export interface MainContext {
  readonly pages: Pages;
  /** What `app.main` stands for. */
  readonly root: object;
  /** The private folder of the launch. Undefined in an app that no launcher started, which must behave as usual. */
  readonly launchFolder: string | undefined;
  readonly isolation: Isolation | undefined;
}
