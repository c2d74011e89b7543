/** The keys of a US keyboard, by Playwright's names: a `key` such as `a` or `Enter`, or a `code` such as `KeyA`. */
import { PenningError } from '../../../protocol/errors';
import { nearNames } from '../../../protocol/text/near-names';

/** What the browser is told about one key. */
export interface Key {
  key: string;
  code: string;
  keyCode: number;
  /** What it types. */
  text: string;
  location: number;
  /** The same key with Shift held. */
  shifted?: Key;
}

/** The protocol's bit for each modifier. */
export const MODIFIER_BITS: Readonly<Record<string, number>> = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };

const keys = new Map<string, Key>();

function named(code: string, keyCode: number, key = code, text = '', location = 0): void {
  keys.set(code, { key, code, keyCode, text, location });
  if (!keys.has(key)) keys.set(key, { key, code, keyCode, text, location });
}

function typing(code: string, keyCode: number, plain: string, upper: string): void {
  const shifted = { key: upper, code, keyCode, text: upper, location: 0 };
  const key = { ...shifted, key: plain, text: plain, shifted };
  keys.set(code, key).set(plain, key).set(upper, shifted);
}

for (let keyCode = 65; keyCode <= 90; keyCode++) {
  const letter = String.fromCharCode(keyCode);
  typing(`Key${letter}`, keyCode, letter.toLowerCase(), letter);
}
[...')!@#$%^&*('].forEach((symbol, digit) => typing(`Digit${digit}`, 48 + digit, String(digit), symbol));
const PUNCTUATION: Record<string, [keyCode: number, plain: string, upper: string]> = {
  Semicolon: [186, ';', ':'],
  Equal: [187, '=', '+'],
  Comma: [188, ',', '<'],
  Minus: [189, '-', '_'],
  Period: [190, '.', '>'],
  Slash: [191, '/', '?'],
  Backquote: [192, '`', '~'],
  BracketLeft: [219, '[', '{'],
  Backslash: [220, '\\', '|'],
  BracketRight: [221, ']', '}'],
  Quote: [222, "'", '"'],
};
for (const [code, definition] of Object.entries(PUNCTUATION)) typing(code, ...definition);

const SILENT = {
  Backspace: 8,
  Tab: 9,
  Pause: 19,
  CapsLock: 20,
  Escape: 27,
  PrintScreen: 44,
  Insert: 45,
  Delete: 46,
  ContextMenu: 93,
  NumLock: 144,
  ScrollLock: 145,
  AudioVolumeMute: 173,
  AudioVolumeDown: 174,
  AudioVolumeUp: 175,
  MediaTrackNext: 176,
  MediaTrackPrevious: 177,
  MediaStop: 178,
  MediaPlayPause: 179,
  AltGraph: 225,
};
for (const [code, keyCode] of Object.entries(SILENT)) named(code, keyCode);
['PageUp', 'PageDown', 'End', 'Home', 'ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown'].forEach(
  (code, index) => named(code, 33 + index),
);
for (let number = 1; number <= 24; number++) named(`F${number}`, 111 + number);
named('Enter', 13, 'Enter', '\r');
named('Space', 32, ' ', ' ');
for (const [key, keyCode] of Object.entries({ Shift: 16, Control: 17, Alt: 18, Meta: 91 })) {
  named(`${key}Left`, keyCode, key, '', 1);
  named(`${key}Right`, keyCode, key, '', 2);
}
for (let digit = 0; digit <= 9; digit++) named(`Numpad${digit}`, 96 + digit, String(digit), String(digit), 3);
const NUMPAD = {
  Multiply: [106, '*'],
  Add: [107, '+'],
  Subtract: [109, '-'],
  Decimal: [110, '.'],
  Divide: [111, '/'],
} as const;
for (const [name, [keyCode, key]] of Object.entries(NUMPAD)) named(`Numpad${name}`, keyCode, key, key, 3);
named('NumpadEnter', 13, 'Enter', '\r', 3);

const ALIASES = new Map(
  Object.entries({
    '\n': 'Enter',
    '\r': 'Enter',
    ControlOrMeta: process.platform === 'darwin' ? 'Meta' : 'Control',
    Ctrl: 'Control',
    Cmd: 'Meta',
    Command: 'Meta',
    Esc: 'Escape',
  }),
);

/** The key that types a character, if the layout has one. */
export function layoutKey(name: string): Key | undefined {
  return keys.get(ALIASES.get(name) ?? name);
}

/** A key by its name. Any one character is a key, as on some other layout. */
export function keyOf(name: string): Key {
  const key = layoutKey(name);
  if (key) return key;
  if ([...name].length === 1) return { key: name, code: '', keyCode: 0, text: name, location: 0 };
  const [near] = nearNames(name, [...keys.keys(), ...ALIASES.keys()]);
  const advice = near
    ? `Did you mean ${near}?`
    : 'Keys have names such as Enter, ArrowLeft, F5 or a. To enter text, use fill or type';
  throw new PenningError('invalid_argument', `there is no key "${name}". ${advice}`);
}

/** The keys of a chord such as `Control+Shift+A` or `Control++`. */
export function chordOf(chord: string): Key[] {
  return (chord.match(/(?<=^|\+)\+$|[^+]+/g) ?? ['']).map(keyOf);
}
