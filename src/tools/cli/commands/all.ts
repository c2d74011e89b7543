import type { Definition } from '../command-line/definition';
import { acting } from './acting';
import { checking } from './checking';
import { codegen } from './codegen';
import { desktop } from './desktop';
import { editor } from './editor';
import { evaluating } from './evaluating';
import { lifecycle } from './lifecycle';
import { reading } from './reading';
import { switching } from './switching';
import { testing } from './testing';
import { waiting } from './waiting';

/** Every command, in the order of the help. */
export const COMMANDS: Definition[] = [
  ...lifecycle,
  ...reading,
  ...acting,
  ...editor,
  ...evaluating,
  ...waiting,
  ...switching,
  ...desktop,
  ...codegen,
  ...checking,
  ...testing,
];
