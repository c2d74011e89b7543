/** The behaviour of the self-test's page. Each outcome is shown in its `<output>`. */
import { ipcRenderer } from 'electron';

function show(outcome: unknown): void {
  document.querySelector('output')?.replaceChildren(String(outcome));
}

const BUTTONS: Record<string, (event: Event) => unknown> = {
  greet: ({ isTrusted }) => (isTrusted ? `Hello, ${document.querySelector('input')?.value}` : 'untrusted'),
  ask: () => ipcRenderer.invoke('ask'),
  confirm: () => (confirm('Sure?') ? 'confirmed' : 'refused'),
  double: () => ipcRenderer.invoke('double', 21),
};

addEventListener('click', (event) => {
  const button = BUTTONS[(event.target as Element).id];
  if (button) void Promise.resolve(button(event)).then(show, show);
});
ipcRenderer.on('show', (_event, text: string) => show(text));
