import { messageOf, PenningError } from '../../../protocol/errors';

/** What Chromium prints on Linux when its sandbox cannot start. */
export const SANDBOX_FAULT = /SUID sandbox helper|No usable sandbox|Failed to move to new namespace/;

/** Lines of stderr that have a known cause, and what to do about each. */
const REMEDIES: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [
    /error while loading shared libraries: ([^\s:]+)/,
    ([, library]) =>
      `The system library ${library} is missing. On Debian or Ubuntu, install Electron's libraries with: ` +
      'apt-get install libgtk-3-0 libnss3 libgbm1 libasound2 (libasound2t64 from Ubuntu 24.04).',
  ],
  [
    /Missing X server|cannot open display/i,
    () => 'It found no display. Pass headless: true for a private one, or set DISPLAY to a running X server.',
  ],
  [
    SANDBOX_FAULT,
    () =>
      "Chromium's sandbox cannot start: AppArmor (from Ubuntu 24.04) or a container may forbid its namespaces. " +
      'Give chrome-sandbox, beside the binary, owner root and mode 4755, ' +
      'or pass chromiumSandbox: false.',
  ],
];

/** A `launch_failed` error: the cause, a remedy when stderr shows a known fault, and the end of stderr. */
export function launchFailure(cause: string, stderr = '', waited?: number): PenningError {
  const remedies = REMEDIES.flatMap(([pattern, remedy]) => {
    const match = pattern.exec(stderr);
    return match ? [remedy(match)] : [];
  });
  const tail = stderr === '' ? '' : `\n\nThe end of its stderr:\n${stderr.replace(/^/gm, '  ')}`;
  const message = [cause, ...remedies].join('\n') + tail;
  return new PenningError('launch_failed', message, undefined, { message, waited });
}

/** What stopped a program from starting, as a `PenningError`. */
export function startFailure(program: string, error: unknown): PenningError {
  if (error instanceof PenningError) return error;
  return launchFailure(`${program} could not be started: ${messageOf(error)}`);
}
