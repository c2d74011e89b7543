import type { PageCommandName, PageCommands } from '../../../protocol/commands/agent';
import type { ArgumentsOf, ResultOf } from '../../../protocol/commands/command';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { DrivenPage } from '../driven-page';
import type { PageCalls } from '../page-calls';
import type { Frame } from './frame';

/** One document that takes calls. It is not followed through a navigation. */
export class FrameDocument {
  constructor(
    private readonly calls: PageCalls,
    readonly page: DrivenPage,
    readonly frame: Frame,
    /** Its isolated world. */
    readonly context: ExecutionContext,
  ) {}

  /** Runs a command of the agent in exactly this document. */
  ask<N extends PageCommandName>(
    name: N,
    args: ArgumentsOf<PageCommands[N]>,
    timeout: number,
  ): Promise<ResultOf<PageCommands[N]>> {
    return this.calls.ask({ kind: 'page' }, name, args, timeout, this.context.realm);
  }
}
