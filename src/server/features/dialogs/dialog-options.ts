/** Reads a dialog's options as Electron does: each one once, and with Electron's error for one that it refuses. */
import { define } from '../../../protocol/codec/decode';
import { Copies } from '../../recording/copies';

type Fields = Record<string, unknown>;

/** The options that must be strings, and what Electron's errors call them. */
const FILE_TEXTS = {
  title: 'Title',
  buttonLabel: 'Button label',
  defaultPath: 'Default path',
  message: 'Message',
};
const BOX_TEXTS = { title: 'Title', message: 'Message', detail: 'Detail', checkboxLabel: 'checkboxLabel' };
const BOX_TYPES: unknown[] = ['none', 'info', 'warning', 'error', 'question'];

/** The options that the app gave to a dialog. */
export class DialogOptions {
  readonly #given: Fields;
  readonly #read = new Map<string, unknown>();

  constructor(given: unknown) {
    this.#given = Object(given) as Fields;
  }

  /** Only `undefined` gives way to `fallback`: Electron refuses most options that are `null`. */
  get(key: string, fallback?: unknown): unknown {
    if (!this.#read.has(key)) this.#read.set(key, this.#given[key]);
    const value = this.#read.get(key);
    return value === undefined ? fallback : value;
  }

  /** A copy for the record. A getter shows its value only if `get` has read it. */
  record(): Fields {
    const fields = {};
    for (const key of Object.keys(this.#given))
      Object.defineProperty(fields, key, {
        ...Object.getOwnPropertyDescriptor(this.#given, key),
        configurable: true,
      });
    for (const [key, value] of this.#read) if (value !== undefined) define(fields, key, value);
    return new Copies([fields]).values()[0] as Fields;
  }
}

function checkTexts(options: DialogOptions, names: Record<string, string>): void {
  for (const [key, name] of Object.entries(names))
    if (typeof options.get(key, '') !== 'string') throw new TypeError(`${name} must be a string`);
}

/** What an open dialog lets a person choose. */
export function checkOpen(options: DialogOptions): { files: boolean; folders: boolean; several: boolean } {
  const properties = options.get('properties', []);
  if (!Array.isArray(properties)) throw new TypeError('Properties must be an array');
  checkTexts(options, FILE_TEXTS);
  options.get('filters');
  const folders = properties.includes('openDirectory');
  // Only macOS has a dialog for both. Elsewhere, asking for both gives one for folders.
  const files = !folders || (process.platform === 'darwin' && properties.includes('openFile'));
  return { files, folders, several: properties.includes('multiSelections') };
}

/** Throws for a save dialog that would not open. */
export function checkSave(options: DialogOptions): void {
  checkTexts(options, { ...FILE_TEXTS, nameFieldLabel: 'Name field label' });
  options.get('filters');
  if (!(Symbol.iterator in Object(options.get('properties', []))))
    throw new TypeError('properties is not iterable');
}

function defaultCancelId(options: DialogOptions, buttons: string[]): number {
  // Only macOS takes the `&` out. Elsewhere "&Cancel" is not the cancel button.
  const plain = process.platform === 'darwin' && options.get('normalizeAccessKeys');
  // A label that is no string throws here, as it does in Electron.
  const named = buttons.findIndex((label) =>
    ['cancel', 'no'].includes((plain ? label.replace(/&(&?)/g, '$1') : label).toLowerCase()),
  );
  if (named >= 0) return named;
  return options.get('defaultId') === 0 && buttons.length > 1 ? 1 : 0;
}

/** The buttons that a message box shows, and the response that closing it gives. */
export function checkBox(options: DialogOptions): { labels: string[]; cancelId: number } {
  if (!BOX_TYPES.includes(options.get('type', 'none'))) throw new TypeError('Invalid message box type');
  const buttons = options.get('buttons', []);
  if (!Array.isArray(buttons)) throw new TypeError('Buttons must be an array');
  checkTexts(options, BOX_TEXTS);
  if (typeof options.get('noLink', false) !== 'boolean') throw new TypeError('noLink must be a boolean');
  if (options.get('checkboxChecked') && !options.get('checkboxLabel'))
    throw new Error('checkboxChecked requires that checkboxLabel also be passed');
  const given = Array.from<unknown>(buttons) as string[];
  const cancelId = (options.get('cancelId') ?? defaultCancelId(options, given)) as number;
  const signal = options.get('signal') as Partial<AbortSignal> | undefined;
  if (signal && !signal.aborted && typeof signal.addEventListener !== 'function')
    throw new TypeError('signal.addEventListener is not a function');
  // One label that is no string makes Electron drop them all.
  const shown = given.length > 0 && given.every((label) => typeof label === 'string');
  return { labels: shown ? given : ['OK'], cancelId };
}
