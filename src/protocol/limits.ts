import { invalidArgument, PenningError } from './errors';

/** The most bytes in one message, in either direction. */
export const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;
/** How deep values, and chains given as arguments, may nest. */
export const MAX_DEPTH = 1000;
/** The most objects in one value. A `Map`, in which the encoder notes them, holds no more. */
export const MAX_OBJECTS = 16_000_000;
/** The most steps in one batch, counting those of chains given as arguments. */
export const MAX_STEPS = 100_000;
/** The longest delay that timers accept; a longer one would fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;
/** How long a call may take when nobody says otherwise, in milliseconds. */
export const DEFAULT_TIMEOUT = 10_000;

/** The error for a message past the size limit. */
export function tooLarge(): PenningError {
  return new PenningError(
    'limit_exceeded',
    'the message is over the limit of 256 MiB. Move the data in parts',
  );
}

/** The error for a value past the nesting limit. */
export function tooDeep(): PenningError {
  return new PenningError(
    'limit_exceeded',
    'the value nests over the limit of 1,000 levels. Flatten it, or send a part',
  );
}

/** The error for a value past the limit on objects. */
export function tooManyObjects(): PenningError {
  return new PenningError(
    'limit_exceeded',
    'the value is over the limit of 16 million objects. Move the data in parts',
  );
}

/** The error for a batch past the step limit. */
export function tooManySteps(): PenningError {
  return new PenningError(
    'limit_exceeded',
    'the batch is over the limit of 100,000 steps. Await part of it first, or loop in the app with _run',
  );
}

/** Throws unless `text` fits in a message as UTF-8. */
export function checkSize(text: string): void {
  if (text.length * 3 <= MAX_MESSAGE_BYTES) return;
  let bytes = text.length;
  if (bytes <= MAX_MESSAGE_BYTES && /[\u0080-\uffff]/.test(text)) {
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= 0x80) bytes += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
    }
  }
  if (bytes > MAX_MESSAGE_BYTES) throw tooLarge();
}

/** Checks a number of milliseconds that a user gave as `name`. */
export function checkDelay(name: string, ms: unknown): number {
  if (typeof ms === 'number' && ms >= 0) return Math.min(ms, MAX_DELAY);
  const given = typeof ms === 'number' ? ms : typeof ms;
  throw invalidArgument(`${name} takes a number of milliseconds, 0 or more, not ${given}`);
}
