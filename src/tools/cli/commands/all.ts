import type { Definition } from '../command-line/definition';
import { usingApp } from '../session/using-app';
import { acting } from './acting';
import { codegen } from './codegen';
import { desktop } from './desktop';
import { doctor } from './doctor';
import { editor } from './editor';
import { evaluating } from './evaluating';
import { ipc } from './ipc';
import { lifecycle } from './lifecycle';
import { mcp } from './mcp';
import { reading } from './reading';
import { startingOver } from './starting-over';
import { switching } from './switching';
import { testing } from './testing';
import { tracing } from './tracing';
import { wait } from './wait';

/** The commands that `penning mcp` also serves. */
const TOOLS: Definition[] = [
  ...lifecycle,
  ...[
    ...startingOver,
    ...reading,
    ...acting,
    ...editor,
    ...evaluating,
    wait,
    ...switching,
    ...desktop,
    ...ipc,
  ].map(usingApp),
  ...tracing,
  codegen,
  doctor,
  ...testing,
];

/** Every command, in the order of the help. */
export const COMMANDS: Definition[] = [...TOOLS, mcp(TOOLS)];
