import type { Definition } from '../command-line/definition';
import { acting } from './acting';
import { codegen } from './codegen';
import { desktop } from './desktop';
import { doctor } from './doctor';
import { editor } from './editor';
import { evaluating } from './evaluating';
import { lifecycle } from './lifecycle';
import { reading } from './reading';
import { switching } from './switching';
import { testing } from './testing';
import { wait } from './wait';

/** Every command, in the order of the help. */
export const COMMANDS: Definition[] = [
  ...lifecycle,
  ...reading,
  ...acting,
  ...editor,
  ...evaluating,
  wait,
  ...switching,
  ...desktop,
  codegen,
  doctor,
  ...testing,
];
