/** How one capability did. It is skipped only when the app does not launch. */
export interface Result {
  name: string;
  status: 'ok' | 'fail' | 'skip';
  /** In milliseconds. */
  duration: number;
  error?: string;
}

/** What a self-test found. It is the `data` of `--json`. */
export interface Report {
  version: 1;
  /** The app tells those of Electron, Chromium and Electron's Node, so they are missing if it did not launch. */
  versions: Record<'penning' | 'node' | 'system', string> &
    Partial<Record<'electron' | 'chromium' | 'electronNode', string>>;
  capabilities: Result[];
}

function table(head: string[], rows: string[][]): string {
  const widths = head.map((title, at) => Math.max(title.length, ...rows.map((row) => row[at]?.length ?? 0)));
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`)
    .join('\n');
}

/** The report as Markdown that also reads well in a terminal. Errors are indented, which makes them code blocks. */
export function markdownOf({ versions, capabilities }: Report): string {
  const parts = Object.entries({
    Penning: versions.penning,
    Electron: versions.electron,
    Chromium: versions.chromium,
    "Electron's Node": versions.electronNode,
    Node: versions.node,
    System: versions.system,
  }).map(([name, version]) => [name, version ?? 'unknown']);
  const results = capabilities.map(({ name, status, duration }) => [
    name,
    status,
    status === 'skip' ? '' : `${duration} ms`,
  ]);
  const errors = capabilities.flatMap(({ name, error }) =>
    error === undefined ? [] : [`${name} failed:`, error.replace(/^(?=.)/gm, '    ')],
  );
  return [
    table(['Part', 'Version'], parts),
    table(['Capability', 'Result', 'Time'], results),
    ...errors,
  ].join('\n\n');
}
