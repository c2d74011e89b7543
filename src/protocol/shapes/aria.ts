/** Aria snapshots, and the templates that are matched against them. */
import type { TextPattern } from '../selectors';

/** What an aria snapshot shows. */
export interface AriaSnapshotOptions {
  /** How many levels to show below the first. Default: 0, for all. */
  depth?: number;
  /** Adds each element's `[box=x,y,width,height]`, in CSS pixels from the viewport's corner. */
  boxes?: boolean;
}

/** The states that stand in brackets after a role. */
export type AriaState =
  'active' | 'checked' | 'disabled' | 'expanded' | 'invalid' | 'level' | 'pressed' | 'required' | 'selected';

/** The value of a state, such as `true`, `'mixed'` or a level. */
export type AriaStateValue = boolean | number | string;

/** What stands on a line of its own below a role, such as `- /url: /home`. */
export type AriaProperty = 'url' | 'placeholder';

/** A whole text, or else what `pattern` finds in one. The empty text stands for any. */
export interface TextTemplate {
  text: string;
  pattern?: RegExp;
}

/** What the children of a node must be. */
export interface AriaTemplate {
  children: (RoleTemplate | TextTemplate)[];
  /** Default: `deep-equal` directly below a node that has it, and otherwise `contain`. */
  mode?: 'contain' | 'equal' | 'deep-equal';
}

/** What a node must be. Whatever is left out may be anything. */
export interface RoleTemplate extends AriaTemplate {
  role: string;
  name?: TextPattern;
  states: [AriaState, AriaStateValue][];
  properties: [AriaProperty, TextTemplate][];
}
