import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../build/output.mjs';

/** The interfaces whose objects a suite can get from `penning/playwright`. Those of their properties are added. */
const REACHABLE = `
  APIRequest APIResponse BrowserContext BrowserType CDPSession ConsoleMessage Dialog Download ElectronApplication
  ElementHandle FileChooser Frame FrameLocator JSHandle Locator Page Request Response Route Selectors`;

const nameOf = (type) => type?.typeName?.text;

/**
 * For each interface, its own methods that give a promise and those that do not, each as one text of names, and its
 * properties as `name:Interface`.
 */
export function readMembers() {
  const file = join(root, 'node_modules/playwright-core/types/types.d.ts');
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const interfaces = new Map(statements.filter(ts.isInterfaceDeclaration).map((it) => [it.name.text, it]));
  const wanted = new Set(REACHABLE.trim().split(/\s+/));
  const result = {};
  for (const name of wanted) {
    const [async, sync, objects] = [new Set(), new Set(), new Set()];
    for (const member of interfaces.get(name).members) {
      if (!ts.isIdentifier(member.name)) continue;
      if (ts.isMethodSignature(member)) {
        (nameOf(member.type) === 'Promise' ? async : sync).add(member.name.text);
      } else if (interfaces.has(nameOf(member.type))) {
        objects.add(`${member.name.text}:${nameOf(member.type)}`);
        wanted.add(nameOf(member.type));
      } else {
        throw new Error(`${name}.${member.name.text} is neither a method nor an object of Playwright's`);
      }
    }
    const text = (names) => [...names].sort().join(' ');
    result[name] = { async: text(async), sync: text(sync), objects: text(objects) };
  }
  return result;
}
