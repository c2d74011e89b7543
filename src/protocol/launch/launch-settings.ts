/** The name of the file, in a launch's private folder, through which the launcher instructs the app's main process. */
export const LAUNCH_SETTINGS_FILE = 'settings.json';

/** The server's compiled code, in the launch folder. The launcher carries it from one launch to the next. */
export const CODE_CACHE_FILE = 'server.cache';

/** Credentials for HTTP authentication. Without `origin` they go to any server that asks. */
export interface HttpCredentials {
  username: string;
  password: string;
  origin?: string;
}

/** The launch options that change what every page meets. They have Playwright's names and meanings. */
export interface Emulation {
  /** `false` cancels every download. Default: true. */
  acceptDownloads?: boolean;
  /** Ignore each page's Content-Security-Policy. Default: false. */
  bypassCSP?: boolean;
  /** What `prefers-color-scheme` matches. Default: the system's. */
  colorScheme?: 'light' | 'dark' | 'no-preference' | null;
  /** Headers added to every request of a page. */
  extraHTTPHeaders?: Readonly<Record<string, string>>;
  /** The position that `navigator.geolocation` gives. */
  geolocation?: { latitude: number; longitude: number; accuracy?: number };
  /** The answer to HTTP authentication. Of several, the first whose `origin` fits is used. */
  httpCredentials?: HttpCredentials | readonly HttpCredentials[];
  /** Accept any certificate. Default: false. */
  ignoreHTTPSErrors?: boolean;
  /** The pages' `navigator.language`, `Accept-Language` and formats, such as `de-DE`. Default: the system's. */
  locale?: string;
  /** Fail every request of pages and of main, except to loopback, and make `navigator.onLine` false. Default: false. */
  offline?: boolean;
  /** The pages' time zone, such as `Asia/Tokyo`. Default: the system's. */
  timezoneId?: string;
}

/** Whose folders are whose. Every path is absolute. */
export interface Folders {
  /** The profile of this launch. Absent when the test leaves the app its own. */
  profile?: string;
  /** The home and app-data folders of the person who runs the test. */
  personal: string[];
  /** What the launcher made, and what the test named in its options. */
  chosen: string[];
  /** What inherited variables name. The test may have set them, or the person. */
  inherited: string[];
}

/** The option `setup`, as main gets it. */
export interface Setup {
  source: string;
  /** `setupArgs`, encoded. */
  args: string;
  /** Where `require` starts, for an app from source: Electron has not yet read its path. */
  appFolder?: string;
  /** The file that main makes once `setup` has run. */
  receipt: string;
}

/** The content of {@link LAUNCH_SETTINGS_FILE}. */
export interface LaunchSettings {
  version: 1;
  folders: Folders;
  /** For a contained app: its throwaway home and app-data folder. */
  contained?: { home: string; appData: string };
  /** For a packaged app, which may not take the hook: the app-data folder and variable that the hook gives back. */
  withheld?: { appData: string; variable?: string };
  /** Whether the app is on a private Xvfb. */
  privateDisplay: boolean;
  setup?: Setup;
  /** The sources of the option `initScript`. */
  initScripts?: string[];
  emulation: Emulation;
}
