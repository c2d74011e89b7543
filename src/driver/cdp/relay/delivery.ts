/** The text that carries messages into a page's agent, and the lines that come back. */
import { Script } from 'node:vm';
import { piecesOf } from '../../../protocol/codec/pieces';
import { messageOf } from '../../../protocol/errors';
import type { Call, Return } from '../../../protocol/messages';
import { factoryScript, functionSources } from '../../../protocol/wire/envelopes';
import { deepJson } from './deep-json';

/** With `attach`, the reply may have attachments. */
type RelayedCall = Call & { attach?: true };

const { stringify } = JSON;
const MAX_REMEMBERED = 500;
/** A longer message goes as JSON text: as a literal it parses slowly, and may nest deeper than the parser can. */
const MAX_LITERAL = 1024;
const checked = new Map<string, string>();

/** One source that does not compile must not take the rest of its batch with it. */
function factoryText(source: string): string {
  let text = checked.get(source);
  if (text !== undefined) return text;
  try {
    new Script(`[${source}\n]`);
    new Script((text = factoryScript(source)));
  } catch (error) {
    text = stringify(messageOf(error));
  }
  if (checked.size === MAX_REMEMBERED) checked.clear();
  checked.set(source, text);
  return text;
}

/** A call that only reads properties, as a `ShortRead`. The protocol's time grows with the text, and this is a quarter of it. */
function shortRead(peer: number, { id, timeout, chains, attach }: RelayedCall): string | undefined {
  const [chain] = chains;
  if (!chain || chains.length > 1 || chain.kept !== undefined || timeout === undefined) return undefined;
  let text = `[${peer},${id},${timeout},${attach ? 1 : 0}`;
  for (const step of chain.steps) {
    if (step.op !== 'get' || text.length + step.key.length > MAX_LITERAL) return undefined;
    text += `,${stringify(step.key)}`;
  }
  return `${text}]`;
}

/** One delivery, as the JavaScript of its `Arrival`s. Without a message, it says that the client has left. */
export function deliveryTexts(peer: number, message?: RelayedCall | Return): string[] {
  if (!message) return [`[${peer}]`];
  const read = message.type === 'call' && shortRead(peer, message);
  if (read) return [read];
  const sources = message.type === 'call' ? functionSources(message) : [];
  const factories = sources.length > 0 ? `,[${sources.map(factoryText).join(',')}]` : '';
  const json = deepJson(message);
  if (json.length <= MAX_LITERAL) return [`[${peer},${json}${factories}]`];
  return [...piecesOf(json).map((piece) => stringify(piece)), `[${peer},true${factories}]`];
}

/** Hands each line from an agent to `take`. `call` is the id of the call that the line answers, if any. The last line gets the attachments. */
export function readLines(
  lines: string,
  take: (peer: number, text: string, call: number | undefined, attachments: Uint8Array[]) => void,
  attachments: Uint8Array[] = [],
): void {
  for (let from = 0; from < lines.length;) {
    const tab = lines.indexOf('\t', from);
    const end = lines.indexOf('\n', from);
    if (tab < 0 || end < tab) return;
    const text = lines.slice(tab + 1, end);
    const id = /^\{"type":"reply","id":(-?\d+)/.exec(text.slice(0, 48))?.[1];
    take(
      Number(lines.slice(from, tab)),
      text,
      id === undefined ? undefined : Number(id),
      end + 1 === lines.length ? attachments : [],
    );
    from = end + 1;
  }
}
