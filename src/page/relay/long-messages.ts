import { isNative } from '../../protocol/codec/quote';
import type { Call, Return, Step } from '../../protocol/messages';
import type { FunctionFactory } from '../../protocol/wire/envelopes';

/** A call of one chain that only reads these properties, from the root. */
type ShortRead = [peer: number, id: number, timeout: number, attach: 0 | 1, ...keys: string[]];

/** A delivery; a read; a piece of a long message's JSON; or a delivery whose message is the pieces before it. */
export type Arrival = Delivery | ShortRead | string | [peer: number, message: true, factories?: Delivery[2]];

const found = (globalThis as { JSON?: Partial<JSON> }).JSON?.parse;
const nativeParse = isNative(found) && found?.name === 'parse' ? found : undefined;

/** Where the page has replaced `JSON`, the text is compiled. Any CSP allows that during the driver's evaluation. */
function parse(json: string): unknown {
  if (nativeParse) return nativeParse(json);
  return (Reflect.construct(Function, [`return ${json}`]) as () => unknown)();
}

const isShortRead = (arrival: Arrival): arrival is ShortRead => typeof arrival[1] === 'number';

function expand(read: ShortRead): Delivery {
  const steps: Step[] = [];
  for (let index = 4; index < read.length; index++) steps.push({ op: 'get', key: read[index] as string });
  return [
    read[0],
    {
      type: 'call',
      id: read[1],
      timeout: read[2],
      chains: [{ steps }],
      ...(read[3] === 1 && { attach: true }),
    },
  ];
}

/** Puts together the messages that come as text, because they are too long or too deep for a literal. */
export class LongMessages {
  #text = '';

  /** The deliveries that these arrivals complete. */
  assemble(arrivals: Arrival[]): Delivery[] {
    const deliveries: Delivery[] = [];
    for (const arrival of arrivals) {
      if (typeof arrival === 'string') this.#text += arrival;
      else if (isShortRead(arrival)) deliveries.push(expand(arrival));
      else if (arrival[1] === true) deliveries.push([arrival[0], this.#take(), arrival[2]]);
      else deliveries.push(arrival);
    }
    return deliveries;
  }

  #take(): Call | Return {
    const text = this.#text;
    this.#text = '';
    return parse(text) as Call | Return;
  }
}

/** A client's message, or its leaving when there is none. A string in `factories` says why one did not compile. */
export type Delivery = [peer: number, message?: Call | Return, factories?: (FunctionFactory | string)[]];
