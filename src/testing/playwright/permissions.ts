import * as check from '../../client/calls/checks';
import { warnOfUnknownOptions } from '../../client/calls/unknown-options';
import type { App, Page } from '../../index';
import { CDPSession } from './cdp-session';
import type { Windows } from './windows';

/** The DevTools protocol's name for each permission of the web. */
const TYPES = new Map(
  Object.entries({
    accelerometer: 'sensors',
    'ambient-light-sensor': 'sensors',
    'background-sync': 'backgroundSync',
    camera: 'videoCapture',
    'clipboard-read': 'clipboardReadWrite',
    'clipboard-write': 'clipboardSanitizedWrite',
    geolocation: 'geolocation',
    gyroscope: 'sensors',
    'local-fonts': 'localFonts',
    magnetometer: 'sensors',
    microphone: 'audioCapture',
    midi: 'midi',
    'midi-sysex': 'midiSysex',
    notifications: 'notifications',
    'payment-handler': 'paymentHandler',
    'screen-wake-lock': 'wakeLockScreen',
    'storage-access': 'storageAccess',
  }),
);

/** What a suite has granted. Chromium drops a grant with the session that made it, so one page holds them all. */
export class Permissions {
  /** By origin; undefined stands for all. */
  readonly #granted = new Map<string | undefined, string[]>();
  #holder: { page: Page; session: Promise<CDPSession> } | undefined;

  constructor(
    private readonly app: App,
    private readonly windows: Windows,
  ) {
    windows.watchers.add(this.#handOver);
  }

  async grant(names: readonly string[], options?: { origin?: string }): Promise<void> {
    warnOfUnknownOptions('context.grantPermissions', options, ['origin']);
    if (!Array.isArray(names) || !names.every((name: string) => TYPES.has(name)))
      throw check.wrong('permissions', `an array of ${[...TYPES.keys()].join(', ')}`, names);
    const origin = options?.origin && new URL(options.origin).origin;
    const types = names.map((name: string) => TYPES.get(name) as string);
    this.#granted.set(origin, [...(this.#granted.get(origin) ?? []), ...types]);
    await this.#apply();
  }

  async clear(): Promise<void> {
    this.#granted.clear();
    if (this.#held()) await (await this.#holder?.session)?.send('Browser.resetPermissions');
  }

  #held(): boolean {
    return this.windows.list().some((page) => page === this.#holder?.page);
  }

  /** If this fails, its page has closed too, and the next one takes over. */
  readonly #handOver = (): void => {
    if (this.#granted.size > 0 && !this.#held()) this.#apply().catch(() => undefined);
  };

  async #apply(): Promise<void> {
    const [page] = this.windows.list();
    if (!page) return;
    if (!this.#held())
      this.#holder = { page: page.once('close', this.#handOver), session: CDPSession.open(this.app, page) };
    const session = await this.#holder?.session;
    for (const [origin, permissions] of this.#granted)
      await session?.send('Browser.grantPermissions', { permissions, ...(origin && { origin }) });
  }
}
