import type { Untyped } from '../../../chain/types/remote';
import type { Emulation } from '../../../protocol/launch/launch-settings';
import type { Main } from '../../api/app';
import type { AS_PLAYWRIGHT, IN_FOLDER } from '../../api/internals';
import type { InitScript } from '../../calls/init-script';

/** The options that `launch` and `launch_electron` share. */
export interface StartOptions extends Emulation {
  /** Where the app's server listens. Any host but loopback needs a `password`. Default: `localhost`. */
  host?: string;
  /** The server's port; 0 takes a free one. Default: 9797, or a free one when 9797 is busy. */
  port?: number;
  /** The server's password, in printable ASCII. Default: a random one, which `false` also gives. */
  password?: string | false;
  /** Variables added to the inherited environment. `undefined` removes one. */
  env?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The app's working folder, and the base of relative paths in these options. Default: the current one. */
  cwd?: string | null;
  /** Echo the app's stdout and stderr, with the password masked. Default: false. */
  noisy?: boolean;
  /** The time limit of one call, in milliseconds; 0 for none. Default: 10,000. */
  timeout?: number;
  /** The attribute that `getByTestId` reads, or several with commas between them. Default: `data-testid`. */
  testIdAttribute?: string;
  /** The time limit of start-up, in milliseconds; 0 for none. Default: 30,000, or `timeout` if that is longer. */
  launchTimeout?: number;
  /** How long the app may take to quit before it is killed, in milliseconds; 0 for no limit. Default: 2,500. */
  closeTimeout?: number;
  /**
   * Electron's user data folder; `false` leaves the app its own.
   * Default: a new temporary folder, removed on close.
   */
  userDataDir?: string | false;
  /**
   * On Linux, run on a private Xvfb display; elsewhere, with `inject`, keep windows hidden.
   * Default: true for Electron on Linux with no display.
   */
  headless?: boolean;
  /**
   * Give the app a throwaway home and app-data folder. It opens nothing (see `app.opened()`), and changes no
   * protocol handler, login item or list of recent documents. Default: false.
   */
  contained?: boolean;
  /** Runs in main before the app's script, at each start. It gets what `app.main` stands for, then `setupArgs`. */
  setup?: (electron: Main, ...args: Untyped[]) => unknown;
  /** The arguments of `setup`, which cannot use the test's variables. */
  setupArgs?: readonly unknown[];
  /** Runs in every page and frame before its own scripts, the first page too. Several run in their order. */
  initScript?: InitScript | readonly InitScript[];
  /** `false` turns Chromium's sandbox off, and `true` keeps it on. Default: on, except as root, or from source where it cannot start. */
  chromiumSandbox?: boolean;
  /** A folder in which each call that fails writes a report, as `app.report` does. Default: none. */
  reportDir?: string;
  /** Let `close()` succeed although the app's main process had an uncaught error, or crashed. Default: false. */
  allowUncaughtErrors?: boolean;
  /** Accepted for tests written for Lovelock. It has no effect. */
  fatal_value_error?: unknown;
  /** Accepted for tests written for Lovelock. It has no effect. */
  remote?: unknown;
  /** @internal */
  [AS_PLAYWRIGHT]?: boolean;
  /** @internal */
  [IN_FOLDER]?: string;
}

/** The options of `launch`, which starts any program that calls `try_server`. */
export interface LaunchOptions extends StartOptions {
  /** The program: a path, or a name to look for on PATH. */
  path: string;
  /** The program's arguments. No shell reads them. */
  args: readonly string[];
}

/** The options of `launch_electron`. */
export interface ElectronOptions extends StartOptions {
  /** The Electron binary. Default: `PENNING_ELECTRON`, then the project's `electron` package, then PATH. */
  path?: string;
  /** Arguments that follow the app's path. No shell reads them. */
  args?: readonly string[];
  /** The app's folder or main script. Default: `.`. */
  app?: string;
  /** A packaged app to start instead of `app`: its binary, or a macOS `.app` bundle. */
  executable?: string;
  /** Start the newest build that Electron Forge or electron-builder made of `app`, unless a binary is named. */
  packaged?: boolean;
  /** Playwright's name for `path` or `executable`. With Electron itself and no `app`, `args` name the app. */
  executablePath?: string;
  /**
   * Load Penning into the app's main process, rather than wait for the app's own `try_server` line.
   * Default: true without a callback, false with one.
   */
  inject?: boolean;
  /** Lovelock's name for `app`. */
  electron_project_path?: string;
}
