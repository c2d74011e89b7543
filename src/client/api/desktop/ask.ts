import { printArguments } from '../../../chain/record/print';
import type { ChainScope } from '../../calls/chain-scope';
import { runCommand, type Order } from '../../calls/send';

/** Runs a command for the method `from` of `owner`, such as `app.menu`, after the chains queued for the window. */
export function ask<T>(
  scope: ChainScope,
  owner: string,
  written: unknown[],
  order: Omit<Order, 'label'>,
): Promise<T> {
  const label = `${owner}.${order.from.name}(${printArguments(written)})`;
  return runCommand(scope, { ...order, label, after: scope.bridge.scope({ kind: 'root' }) });
}
