/** Actions that type, recorded so that the history holds no password. */
import type { Locator } from '../../../index';
import { literal, type Coded } from '../codegen/code';
import { Passwords, variablesIn } from '../session/passwords';
import type { Session } from '../session/session';

/** Keys that type nothing into a field, although they have a text. */
const COMMAND_KEY = /(Control|Meta|Alt)\w*\+|(^|\+)(Enter|NumpadEnter|Tab|[\r\n\t])$/;

/** Code that takes each line of a text from a variable. Enter may lead to another field, so any line may be the password. */
async function secretCode(passwords: Passwords, text: string): Promise<string> {
  const pieces = text.match(/[\r\n]+|[^\r\n]+/g) ?? [];
  const terms: string[] = [];
  for (const piece of pieces) {
    const code = /[\r\n]/.test(piece)
      ? undefined
      : (passwords.codeFor(piece) ?? (await passwords.keep(piece)));
    terms.push(code === undefined ? literal(piece) : pieces.length > 1 ? `(${code})` : code);
  }
  return terms.join(' + ');
}

/** Types a text into an element. Gives the step, for the caller to record. */
export async function enter(
  session: Session,
  field: Coded<Locator>,
  method: 'fill' | 'pressSequentially',
  text: string,
): Promise<string> {
  const passwords = Passwords.of(session);
  passwords.typed = (await passwords.watch(() => field.value[method](text))) && text !== '';
  const code = passwords.typed ? await secretCode(passwords, text) : passwords.coded(text).code;
  return `await ${field.code}.${method}(${code});`;
}

/** What a key types. For a named sign such as `Minus` it is the name, which only makes a mask miss. */
function characterOf(chord: string): string {
  const [, shift, name = ''] = /^(Shift\+)?(?:Key|Digit|Numpad)?(.+)$/s.exec(chord) ?? [];
  if (name === 'Space') return ' ';
  return shift ? name.toUpperCase() : chord.startsWith('Key') ? name.toLowerCase() : name;
}

/** Presses a key, and records it. Characters that go into a password field one after another become one step. */
export async function press(session: Session, key: string): Promise<void> {
  const { store } = session;
  const passwords = Passwords.of(session);
  const { keyboard } = (await session.view()).page;
  passwords.typed = (await passwords.watch(() => keyboard.press(key))) && !COMMAND_KEY.test(key);
  if (!passwords.typed) return store.record(`await page.keyboard.press(${literal(key)});`);
  const last = store.history().at(-1) ?? '';
  const [continued] = last.startsWith('await page.keyboard.type(') ? variablesIn([last]) : [];
  const code = await passwords.keep(characterOf(key), continued);
  if (!continued) store.record(`await page.keyboard.type(${code});`);
}
