/** What Electron takes for a URL. One letter before the colon is a drive. */
const URL_ARGUMENT = /^[a-z][^\s:]+:/i;

/** Chromium reads no switch after a bare `--`. */
export function endOfSwitches(args: readonly string[]): number {
  return args.includes('--') ? args.indexOf('--') : args.length;
}

/** Where switches must end. On Windows, Electron exits at once if anything but `--` follows a URL. */
function lastPlace(args: readonly string[], platform: string): number {
  const url = platform === 'win32' ? args.findIndex((arg) => URL_ARGUMENT.test(arg)) : -1;
  return Math.min(url < 0 ? args.length : url, endOfSwitches(args));
}

/** Adds our switches as late as Electron allows, so that the user's arguments keep their places in `process.argv`. */
export function withSwitches(
  args: readonly string[],
  switches: readonly string[],
  platform: string,
): string[] {
  const at = lastPlace(args, platform);
  return [...args.slice(0, at), ...switches, ...args.slice(at)];
}

/** Adds a last argument, behind a `--` where Electron would otherwise refuse it. */
export function withLastArgument(args: readonly string[], last: string, platform: string): string[] {
  const refused = !args.includes('--') && lastPlace(args, platform) < args.length;
  return [...args, ...(refused ? ['--'] : []), last];
}
