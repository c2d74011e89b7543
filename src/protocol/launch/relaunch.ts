/** While a launch's private folder has a file of this name, the launcher carries out `app.relaunch()`. */
export const FOLLOW_FILE = 'follow';

/** The file in that folder in which main leaves a {@link RelaunchRequest}. */
export const RELAUNCH_FILE = 'relaunch.json';

/** What `app.relaunch()` would start once the present process has ended. */
export interface RelaunchRequest {
  version: 1;
  program: string;
  args: string[];
  cwd: string;
  /** The variables that the app has changed; `null` for one that it removed. */
  env: Record<string, string | null>;
}

/** While this file is in a launch's folder, the folder outlasts its app, for a launch that takes it over. */
export const KEEP_FILE = 'keep';
