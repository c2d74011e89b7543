import type { App } from '../../index';

/** Each is given every app that `_electron.launch` starts, before the suite is. None may wait, or the suite would miss the first window's event. */
export const launchHooks: ((app: App) => void)[] = [];
