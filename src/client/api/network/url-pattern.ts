import { tagOf } from '../../../protocol/codec/classify';
import { invalidArgument } from '../../../protocol/errors';
import * as check from '../../calls/checks';

/** An escaped character, whole folders, stars, or any other character. */
const TOKEN = /\\.|(?<=\/)\*{2,}\/|\*+|./gs;

const literal = (character: string): string => character.replace(/\W/g, '\\$&');

function globSource(glob: string): string {
  let inGroup = false;
  const unbalanced = (): Error =>
    invalidArgument(
      `the braces in ${glob} must come in pairs, and cannot nest. Write \\{ or \\} for the character`,
    );
  const source = glob.replace(TOKEN, (token) => {
    if (token === '*') return '[^/]*';
    if (token.startsWith('**')) return token.endsWith('/') ? '(?:.*/)?' : '.*';
    if (token === ',' && inGroup) return '|';
    if (token !== '{' && token !== '}') return literal(token.slice(-1));
    if (inGroup === (token === '{')) throw unbalanced();
    inGroup = !inGroup;
    return inGroup ? '(?:' : ')';
  });
  if (inGroup) throw unbalanced();
  return `^${source}$`;
}

/** An address as Chromium reports it: the host in lower case, a slash after it, and accents escaped. */
function normalized(glob: string): string {
  return /[{}\\]/.test(glob) || !URL.canParse(glob) ? glob : new URL(glob).href;
}

/** The RegExp for a glob over whole addresses, as Playwright reads one. A RegExp loses only its position. */
export function urlPattern(pattern: unknown): RegExp {
  if (tagOf(pattern) === 'RegExp') {
    const { source, flags } = pattern as RegExp;
    return new RegExp(source, flags.replace(/[gy]/g, ''));
  }
  if (typeof pattern !== 'string')
    throw check.wrong('the address', 'a glob, a RegExp or a function', pattern);
  return new RegExp(globSource(normalized(pattern || '**')));
}
