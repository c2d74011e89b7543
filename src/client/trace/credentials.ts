import { MASK } from '../calls/secrets';

const NAME = String.raw`(?:passw(?:or)?d|passphrase|cookie|authorization)[\w-]{0,30}`;
/** A string, list or object, to the end of a text that was cut short. In `'Password:')` the quote opens none. */
const LITERAL = String.raw`\\"(?:(?!\\").)*(?:\\")?|(["'\x60])(?![),])(?:\\.|(?!\2).)*\2?|\[[^\]\n]*\]?|\{[^}\n]*\}?|\d+`;

/** `password: 'x'` and `"cookie":"x"`. */
const FIELD = new RegExp(String.raw`(${NAME}\\?["']? ?(?:=>|[:=]) ?)(?:${LITERAL})`, 'gi');
/** `['cookie', 'x']`, `set('cookie', 'x')` and `{ name: 'cookie', value: 'x' }`. */
const PAIR = new RegExp(
  String.raw`((?:[[(] ?|name"?: ?)["'][\w-]{0,30}${NAME}["'], ?(?:"?value"?: ?)?(?=["']))(?:${LITERAL})`,
  'gi',
);
const HEADER = /((?:^|[\s-])(?:cookie|authorization): )(?!["'`•]).+/gim;
const QUERY = new RegExp(String.raw`(${NAME}=)[^\s&"'\x60\\#]+`, 'gi');
const USER_INFO = /(:\/\/[^\s/:@]*:)[^\s/@]+(?=@)/g;

/** Masks what goes by the name of a password, a cookie or an authorization, in headers, addresses, JSON and code. */
export function maskCredentials(text: string): string {
  const literal = (_all: string, name: string, quote = ''): string => name + quote + MASK + quote;
  const rest = `$1${MASK}`;
  return text
    .replace(HEADER, rest)
    .replace(FIELD, literal)
    .replace(PAIR, literal)
    .replace(QUERY, rest)
    .replace(USER_INFO, rest);
}
