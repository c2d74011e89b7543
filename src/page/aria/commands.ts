import { Fault } from '../../chain/run/fault';
import type { Handlers } from '../../chain/run/job';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import type { ariaCommands } from '../../protocol/commands/page';
import type { Selector } from '../../protocol/selectors';
import { queryAll } from '../find/query';
import { ambiguity, exactlyOne } from '../find/wait';
import { checkRoles, matchesAria } from './match';
import { renderAria } from './render';
import { ariaTree, type AriaChild } from './tree';

/** How many characters of the tree a failure shows. */
const MAX_SHOWN = 10_000;

const orBody = (selector: Selector): Selector =>
  selector.length > 0 ? selector : [{ by: 'css', source: ':root > body' }];

function mismatch(tree: AriaChild[]): NotReady {
  return new NotReady('timeout', () => {
    const whole = renderAria(tree, { masked: true }) || '(nothing)';
    const yaml = whole.length > MAX_SHOWN ? `${whole.slice(0, MAX_SHOWN)}…` : whole;
    return { message: `Received:\n${yaml.replace(/^/gm, '  ')}` };
  });
}

/** The handlers for aria snapshots. */
export const ariaHandlers: Handlers<typeof ariaCommands> = {
  ariaSnapshot: (job, selector, options) =>
    waitUntil(job, () => renderAria(ariaTree(exactlyOne(orBody(selector))), options)),
  assertAria(job, selector, template, wanted) {
    checkRoles(template);
    return waitUntil(job, () => {
      const found = queryAll(orBody(selector));
      // As for every assertion, several matches fail at once.
      if (found.length > 1) throw new Fault('element_ambiguous', () => ambiguity(found));
      const tree = ariaTree(found[0] ?? exactlyOne(orBody(selector)));
      if (matchesAria(tree, template) !== wanted) throw mismatch(tree);
    });
  },
};
