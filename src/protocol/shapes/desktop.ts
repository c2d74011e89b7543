/** What dialogs, menus and IPC look like to a test. */

/** An answer, which also says what kind of dialog it is for. */
export type DialogAnswer =
  /** For `showOpenDialog`, a file input, `showOpenFilePicker` or `showDirectoryPicker`. An empty list cancels. */
  | { filePaths: string[] }
  /** For `showSaveDialog`, a download or `showSaveFilePicker`. An empty path cancels. */
  | { filePath: string }
  /** For `showMessageBox`: a button's label, or its index. */
  | { button: string | number; checkboxChecked?: boolean }
  /** For a page's `confirm`. */
  | { accept: boolean };

/** A dialog that the app showed. */
export interface SeenDialog {
  kind: 'open' | 'save' | 'message' | 'error' | 'alert' | 'confirm' | 'prompt' | 'print' | 'drag';
  /** The function that the app called, such as `showOpenDialogSync`; or `input`, or `download`. */
  method: string;
  title?: string;
  message?: string;
  detail?: string;
  buttons?: string[];
  /** All the options that the app passed. */
  options?: Record<string, unknown>;
  /** The queued answer that it got. Without one it was cancelled, or left to the user of a connected app. */
  answer?: DialogAnswer;
  /** Milliseconds since 1970. */
  time: number;
}

/** The file in a launch's folder that holds the wrong answers that no reply has carried: `{ version: 1, messages }`. */
export const WRONG_ANSWERS_FILE = 'wrong-answers.json';

/** Several wrong answers as the message of one failure. */
export function joinWrongAnswers(messages: string[]): string {
  return messages.join('\nAlso, ');
}

/** An item of a menu. Separators are left out. */
export interface MenuEntry {
  /** Without the `&` that marks its access key. */
  label: string;
  type: string;
  enabled: boolean;
  visible: boolean;
  checked: boolean;
  id?: string;
  role?: string;
  accelerator?: string;
  submenu?: MenuEntry[];
}

/** One message between main and a page. */
export interface IpcMessage {
  direction: 'to-main' | 'to-page';
  /** A `reply` is what an `invoke` gave, as its one argument. */
  kind: 'send' | 'sendSync' | 'invoke' | 'reply';
  channel: string;
  args: unknown[];
  /** The page's id. */
  page?: string;
  /** Milliseconds since 1970. */
  time: number;
}

/** A system notification that the app showed. */
export interface SeenNotification {
  source: 'main' | 'page';
  title: string;
  body: string;
  /** The page's id, for one of a page. */
  page?: string;
  /** Milliseconds since 1970. */
  time: number;
}

/** A label as a user reads it: `&File` is File, and `&&` is one ampersand. */
export function plainLabel(label: string): string {
  return label.replace(/&(&|(?=\S))/g, '$1');
}
