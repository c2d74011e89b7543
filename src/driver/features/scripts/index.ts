import type { Job } from '../../../chain/run/job';
import type { scriptCommands } from '../../../protocol/commands/scripts';
import { invalidArgument } from '../../../protocol/errors';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { expose } from './exposed';

/** `page.addInitScript` and `page.exposeFunction`. */
export function scriptsFeature(calls: PageCalls): Feature<typeof scriptCommands> {
  const { pages } = calls;
  /** What tests have added, by the function that removes each. An exposed function has a name. */
  const added = new Map<() => void, { page: DrivenPage | undefined; name?: string }>();
  const remove = (stop: () => void): void => void (added.delete(stop) && stop());

  async function exposeIn(job: Job, page: DrivenPage | undefined, name: string): Promise<void> {
    const overlaps = (other: DrivenPage | undefined): boolean => !page || !other || other === page;
    if ([...added.values()].some((each) => overlaps(each.page) && each.name === name))
      throw invalidArgument(`the page already has an exposed function ${name}. Choose another name`);
    const { ready, stop } = expose(calls, job, page, name);
    added.set(stop, { page, name });
    job.session.cleanups.add(() => remove(stop));
    await Promise.all([ready, pages.initScripts.settled()]);
  }

  return {
    commands: {
      async addInitScript(job, id, source) {
        const page = await pages.require(id, job.remaining);
        added.set(pages.initScripts.add(source, page), { page });
        // Only `app.page`, which has no id, outlives a restart.
        if (id === undefined) pages.initScripts.keep?.(source);
        await pages.initScripts.settled();
      },
      exposeFunction: async (job, id, name) => exposeIn(job, await pages.require(id, job.remaining), name),
      exposeAppFunction: (job, name) => exposeIn(job, undefined, name),
    },
    attach: (page) => pages.initScripts.follow(page),
    detach: (closed) => added.forEach(({ page }, stop) => page === closed && remove(stop)),
    reset: () => added.forEach((_what, stop) => remove(stop)),
  };
}
