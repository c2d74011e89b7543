/** A place in the test. V8 formats `stack` only when it is read, so capturing one is cheap. */
export interface CallSite {
  stack?: string;
}

type Boundary = (...args: never[]) => unknown;

const V8Error = Error as unknown as { captureStackTrace(holder: object, above: Boundary): void };

/** The stack above the call to `boundary`. */
export function captureSite(boundary: Boundary): CallSite {
  const site = {};
  V8Error.captureStackTrace(site, boundary);
  return site;
}

/** The lines of a site's stack, innermost first. */
export function framesOf(site: CallSite): string[] {
  return String(site.stack).split('\n').slice(1);
}

/** A site's innermost frame as `file:line:column`. */
export function placeOf(site: CallSite): string {
  const frame = framesOf(site)[0]?.trim() ?? '';
  return /\((.*)\)$/.exec(frame)?.[1] ?? frame.replace(/^at (async )?/, '');
}

/** Makes an error's stack point at `site`. */
export function pointAt<E>(error: E, site: CallSite): E {
  const frames = framesOf(site);
  if (error instanceof Error && frames.length > 0) {
    error.stack = `${error.name}: ${error.message}\n${frames.join('\n')}`;
  }
  return error;
}
