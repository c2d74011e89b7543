/** The library's advice names its options. These are the same things on a command line. */
const TERMS: [string | RegExp, string][] = [
  [/Set the option app to (its|the app's) folder/, 'Give the path of $1 folder'],
  ['the option executable', '-e'],
  ['  the option path: not given\n', ''],
  ['launchTimeout', '--timeout'],
  ['leave headless out', 'leave --headless out'],
  ["Pass the app's PENNING_PASSWORD as password", 'Set PENNING_PASSWORD to the password that the app has'],
];

/** A message about a launch or a connection, for someone who typed a command. */
export function inShellTerms(message: string): string {
  return TERMS.reduce(
    (text, [term, meaning]) =>
      typeof term === 'string' ? text.replaceAll(term, meaning) : text.replace(term, meaning),
    message,
  );
}
