/** Makes a recorded node safe to show: it runs nothing, and names no file outside the trace. */
import { absolutifyURLs } from 'rrweb-snapshot';
import type { DomLog, DomNode } from '../../../protocol/shapes/dom';

type Files = DomLog['resources'];

/** What would load, run or navigate. The frame's sandbox and the viewer's policy refuse these too. */
const ACTIVE =
  /^(on.+|src|srcset|srcdoc|poster|background|data|ping|action|formaction|http-equiv|autofocus)$/i;
const CSS_IMPORT = /@import\s+(?:url\(\s*)?(["']?)([^"')\s;]+)\1\s*\)?([^;]*);/g;
const CSS_URL = /url\(\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^)\s]*))\s*\)/g;
const MAX_IMPORT_DEPTH = 5;

function fileAt(url: string, files: Files): string | undefined {
  if (url.startsWith('data:') || url.startsWith('#')) return url;
  const [address = '', fragment] = url.split('#');
  const file = files[url] ?? files[address] ?? files[encodeURI(address)];
  return typeof file === 'string' ? file + (fragment ? `#${fragment}` : '') : undefined;
}

function sheetAt(url: string, files: Files, depth: number): string {
  const base64 = fileAt(url, files)?.split(';base64,')[1];
  if (!base64 || depth > MAX_IMPORT_DEPTH) return '';
  const css = new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  const imports = css.replace(/@import\s+(["'][^"']+["'])/g, '@import url($1)');
  return inlineCss(absolutifyURLs(imports, url), files, depth + 1);
}

/** Puts the trace's files in the place of the addresses in a style sheet. */
export function inlineCss(css: string, files: Files, depth = 0): string {
  return css
    .replace(CSS_IMPORT, (_all, _quote, url: string, media: string) => {
      const sheet = sheetAt(url, files, depth);
      return media.trim() ? `@media ${media} {${sheet}}` : sheet;
    })
    .replace(CSS_URL, (all, double?: string, single?: string, bare?: string) => {
      const url = double ?? single ?? bare ?? '';
      const file = fileAt(url, files);
      return file === url ? all : `url("${file ?? 'data:,'}")`;
    });
}

/** A node's attributes for the viewer. One that is switched off stays readable, as `data-original-…`. */
export function inertAttributes({ tagName, attributes = {} }: DomNode, files: Files): DomNode['attributes'] {
  const inert: DomNode['attributes'] = {};
  for (const [name, value] of Object.entries(attributes)) {
    const text = String(value);
    const linked = /^(xlink:)?href$/.test(name) && tagName !== 'a';
    if (name.startsWith('rr_media')) continue;
    if (name === 'style' || name === '_cssText') inert[name] = inlineCss(text, files);
    else if (!ACTIVE.test(name) && !linked) inert[name] = value;
    else {
      const shown = linked ? tagName !== 'link' && tagName !== 'base' : tagName === 'img' && name === 'src';
      const file = shown ? fileAt(text, files) : undefined;
      if (file) inert[name] = file;
      if (file !== text) inert[`data-original-${name}`] = value;
    }
  }
  if (tagName === 'link' && /^stylesheet$/i.test(String(attributes.rel)))
    inert._cssText = sheetAt(String(attributes.href), files, 0);
  return inert;
}
