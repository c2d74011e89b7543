/** The library's messages, reworded for someone who typed a command and wrote no call. */
import type { PenningError } from '../../../index';
import { ADVICE } from '../../../protocol/text/advice';
import { literal } from '../codegen/code';

/** What stands in for each piece of the library's advice. Null drops its whole line. */
const COMMAND_ADVICE: Record<keyof typeof ADVICE, string | null> = {
  narrowLocator: 'Use a ref or a narrower selector, or end this one with " >> nth=0".',
  sentAsSource: null,
  beforeFilter: 'These match, but are not visible:',
  readText: 'Try penning get text',
  notTextField: 'Use penning check or penning click',
  mainNeedsNoPage: 'penning eval-main works without one',
  findGuest: 'use penning target switch',
  rightClick: 'penning click --right',
};

/** The library's launch options, and the same things on a command line. */
const LAUNCH_TERMS: [string, string][] = [
  ['Set the option app to', 'Give the path of'],
  ['the option executable', '-e'],
  ['  the option path: not given\n', ''],
  ['launchTimeout', '--timeout'],
  ['leave headless out', 'leave --headless out'],
  ["Pass the app's PENNING_PASSWORD as password", 'Set PENNING_PASSWORD to the password that the app has'],
];

/** A message about a launch or a connection, with flags in place of the library's options. */
export function inShellTerms(message: string): string {
  return LAUNCH_TERMS.reduce((text, [option, flag]) => text.replaceAll(option, flag), message);
}

/** Names what was sought, which the library leaves to its picture of the call. */
function headline({ message, selector }: PenningError['parts']): string {
  if (message !== 'no element matches') return message;
  const query = selector?.findLast(({ by }) => by !== 'nth' && by !== 'filter');
  if (query?.by === 'text') return `no element shows the text ${literal(query.text)}`;
  if (!query || !('source' in query)) return message;
  return `${message} ${literal(query.by === 'ref' ? `@${query.source}` : query.source)}`;
}

/** A library error's message without the call behind it, and with the command line's advice. */
export function reworded({ parts }: PenningError): string {
  const { hint, waited } = parts;
  const details = [...(hint?.split('\n') ?? []), ...(waited === undefined ? [] : [`Waited ${waited} ms.`])];
  let lines = [headline(parts), ...details.map((line) => `  ${line}`)];
  for (const [key, ours] of Object.entries(COMMAND_ADVICE)) {
    const theirs = ADVICE[key as keyof typeof ADVICE];
    lines = lines.flatMap((line) =>
      line.includes(theirs) ? (ours === null ? [] : line.replace(theirs, ours)) : line,
    );
  }
  return lines.join('\n');
}
