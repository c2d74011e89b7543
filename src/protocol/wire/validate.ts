import { invalidArgument } from '../errors';
import { MAX_DEPTH, MAX_STEPS, tooDeep, tooManySteps } from '../limits';
import { PROTOCOL_VERSION, type ClientMessage } from '../messages';

type Fields = Record<string, unknown>;

function must(condition: boolean, rule: string): void {
  if (!condition) throw invalidArgument(`malformed message: ${rule}`);
}

function fields(value: unknown, what: string): Fields {
  must(typeof value === 'object' && value !== null && !Array.isArray(value), `${what} must be an object`);
  return value as Fields;
}

function list(value: unknown, what: string): unknown[] {
  must(Array.isArray(value), `${what} must be an array`);
  return value as unknown[];
}

const optionalText = (value: unknown): boolean => value === undefined || typeof value === 'string';
const isDelay = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const KEYED = new Set<unknown>(['get', 'set', 'command', 'collect']);
const UNKEYED = new Set<unknown>(['call', 'new', 'run', 'until', 'change', 'wait', 'keep', 'release']);

/** Checks a chain's shape and returns how many steps it has, with those of its arguments. */
function checkChain(value: unknown, depth: number): number {
  if (depth > MAX_DEPTH) throw tooDeep();
  const chain = fields(value, 'a chain');
  must(optionalText(chain.kept), '"kept" must be a string');
  const steps = list(chain.steps, '"steps"');
  let count = steps.length;
  for (const entry of steps) {
    const step = fields(entry, 'a step');
    if (KEYED.has(step.op)) must(typeof step.key === 'string', 'this step needs a string "key"');
    else must(UNKEYED.has(step.op), 'a step has an unknown "op"');
    if (step.op === 'wait') must(isDelay(step.ms), 'a wait needs a number "ms"');
    if (step.op === 'change')
      must(typeof step.seen === 'string' && isDelay(step.timeout), 'a change needs "seen" and "timeout"');
    must(step.timeout === undefined || isDelay(step.timeout), '"timeout" must be a number');
    if (step.args !== undefined) list(step.args, '"args"');
    if (step.links === undefined) continue;
    for (const item of list(step.links, '"links"')) {
      const link = fields(item, 'a link');
      if (link.kind === 'chain') count += checkChain(link.chain, depth + 1);
      else if (link.kind === 'function') must(typeof link.source === 'string', 'a function needs a "source"');
      else must(link.kind === 'callback' && Number.isSafeInteger(link.id), 'a link has an unknown "kind"');
    }
  }
  return count;
}

function checkTarget(value: unknown): void {
  const { kind, page, frame, frames } = fields(value, 'a target');
  must(
    kind === 'root' || kind === 'main' || kind === 'driver' || kind === 'page',
    'a target has an unknown "kind"',
  );
  must(optionalText(page) && optionalText(frame), '"page" and "frame" must be strings');
  if (frames !== undefined) list(frames, '"frames"');
}

/** The messages of a parsed envelope, not yet checked themselves. */
export function openEnvelope(value: unknown): unknown[] {
  const { version, messages } = fields(value, 'the envelope');
  must(version === PROTOCOL_VERSION, `this server speaks "version": ${PROTOCOL_VERSION} of the protocol`);
  return list(messages, '"messages"');
}

/** Checks all of a client's message but its values, which the decoder checks. */
export function checkMessage(value: unknown): ClientMessage {
  const message = fields(value, 'a message');
  if (message.type === 'paused' || message.type === 'leave') return value as ClientMessage;
  must(message.type === 'call' || message.type === 'return', 'unknown "type"');
  must(Number.isSafeInteger(message.id), '"id" must be an integer');
  must(optionalText(message.realm), '"realm" must be a string');
  if (message.type === 'return') return value as ClientMessage;
  must(message.timeout === undefined || isDelay(message.timeout), '"timeout" must be a number');
  if (message.target !== undefined) checkTarget(message.target);
  if (message.also !== undefined) list(message.also, '"also"').forEach(checkTarget);
  let steps = 0;
  for (const chain of list(message.chains, '"chains"')) steps += checkChain(chain, 0);
  if (steps > MAX_STEPS) throw tooManySteps();
  return value as ClientMessage;
}
