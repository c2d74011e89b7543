import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { App } from '../../../index';
import { html } from '../../../protocol/text/html';
import type { TestFile } from '../../page-tests/collector';
import type { FileResult } from '../../page-tests/results';
import { runInWindow } from '../../page-tests/test-window';
import type { BundleOptions } from '../realm/in-node';

/** Runs a bundle in an empty page of the host app, with the styles that it imports. */
export function runInPage(
  host: App,
  testFile: TestFile,
  { url, ...runOptions }: BundleOptions,
): Promise<FileResult> {
  const stem = fileURLToPath(url).replace(/\.mjs$/, '');
  const [file, styles] = [`${stem}.html`, `${stem}.css`];
  const script = pathToFileURL(path.join(__dirname, 'spec-page.js')).href;
  const page = html`<!doctype html>
    <meta charset="utf-8" />
    <title>${testFile.file}</title>
    ${existsSync(styles) && html`<link rel="stylesheet" href="${pathToFileURL(styles).href}" />`}
    <script src="${script}" data-bundle="${url}"></script>`;
  writeFileSync(file, page.text);
  return runInWindow(host, { url: pathToFileURL(file).href, testFile, runOptions });
}
