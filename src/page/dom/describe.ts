import { summarize } from '../../protocol/codec/classify';
import { clip } from '../../protocol/text/preview';
import { normalize, Texts } from './text';

const MAX_LISTED = 10;

/** An element for a message: its tag and the start of its text. */
export function describe(element: Element): string {
  const text = normalize(new Texts().of(element)) || (element.getAttribute('aria-label') ?? '');
  return `${summarize(element).description}${text ? ` "${clip(text, 60)}"` : ''}`;
}

/** Items as numbered lines under a heading, cut to a few. */
export function listing<T>(heading: string, items: T[], show: (item: T) => string): string {
  const lines = items.slice(0, MAX_LISTED).map((item, index) => `  ${index + 1}. ${show(item)}`);
  if (items.length > MAX_LISTED) lines.push(`  and ${items.length - MAX_LISTED} more`);
  return [heading, ...lines].join('\n');
}
