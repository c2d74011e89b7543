/** On macOS, editing shortcuts come from the system, which a synthetic key does not pass through. */
import { MODIFIER_BITS } from './keys';

/** With Shift, each of these extends the selection. */
const MOVES = {
  'Meta+ArrowLeft': 'moveToLeftEndOfLine',
  'Meta+ArrowRight': 'moveToRightEndOfLine',
  'Meta+ArrowUp': 'moveToBeginningOfDocument',
  'Meta+ArrowDown': 'moveToEndOfDocument',
  'Alt+ArrowLeft': 'moveWordLeft',
  'Alt+ArrowRight': 'moveWordRight',
  'Control+ArrowLeft': 'moveToLeftEndOfLine',
  'Control+ArrowRight': 'moveToRightEndOfLine',
  'Control+KeyA': 'moveToBeginningOfParagraph',
  'Control+KeyE': 'moveToEndOfParagraph',
  'Control+KeyB': 'moveBackward',
  'Control+KeyF': 'moveForward',
  'Control+KeyP': 'moveUp',
  'Control+KeyN': 'moveDown',
  'Control+Alt+KeyB': 'moveWordBackward',
  'Control+Alt+KeyF': 'moveWordForward',
};

const OTHERS = {
  'Meta+KeyA': 'selectAll',
  'Meta+KeyC': 'copy',
  'Meta+KeyX': 'cut',
  'Meta+KeyV': 'paste',
  'Shift+Alt+Meta+KeyV': 'pasteAndMatchStyle',
  'Meta+KeyZ': 'undo',
  'Shift+Meta+KeyZ': 'redo',
  'Meta+Backspace': 'deleteToBeginningOfLine',
  'Alt+Backspace': 'deleteWordBackward',
  'Alt+Delete': 'deleteWordForward',
  'Control+KeyH': 'deleteBackward',
  'Control+KeyD': 'deleteForward',
  'Control+KeyK': 'deleteToEndOfParagraph',
  'Control+KeyY': 'yank',
  'Control+KeyT': 'transpose',
  // The first step lets a second press leave the paragraph.
  'Alt+ArrowUp': 'moveBackward moveToBeginningOfParagraph',
  'Alt+ArrowDown': 'moveForward moveToEndOfParagraph',
  'Shift+Alt+ArrowUp': 'moveParagraphBackwardAndModifySelection',
  'Shift+Alt+ArrowDown': 'moveParagraphForwardAndModifySelection',
  Home: 'scrollToBeginningOfDocument',
  End: 'scrollToEndOfDocument',
  'Shift+Home': 'moveToBeginningOfDocumentAndModifySelection',
  'Shift+End': 'moveToEndOfDocumentAndModifySelection',
};

const COMMANDS = new Map<string, string[]>();

function bind(chord: string, commands: string): void {
  const names = chord.split('+');
  const bits = names.reduce((sum, name) => sum | (MODIFIER_BITS[name] ?? 0), 0);
  COMMANDS.set(`${bits} ${names.at(-1)}`, commands.split(' '));
}
for (const [chord, commands] of Object.entries({ ...MOVES, ...OTHERS })) bind(chord, commands);
for (const [chord, move] of Object.entries(MOVES)) bind(`Shift+${chord}`, `${move}AndModifySelection`);

/** The editing commands that `platform` sends with a key. `modifiers` are the protocol's bits. */
export function editingCommands(code: string, modifiers: number, platform: string): string[] | undefined {
  return platform === 'darwin' ? COMMANDS.get(`${modifiers} ${code}`) : undefined;
}
