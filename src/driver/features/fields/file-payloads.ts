import type { ChosenFiles, FilePayload } from '../../../protocol/shapes/actions';
import type { CdpSession } from '../../cdp/session';

/** It runs in the page as source text, so it must stand alone. */
function assignFiles(this: HTMLInputElement, payloads: FilePayload[]): void {
  const transfer = new DataTransfer();
  for (const { name, mimeType, base64 } of payloads) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    transfer.items.add(new File([bytes], name, { type: mimeType }));
  }
  this.files = transfer.files;
  this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  this.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Whether the files are on disk, and not in memory. */
export const arePaths = (files: ChosenFiles): files is string[] =>
  files.every((file) => typeof file === 'string');

/** Gives files to the file input that `objectId` stands for. */
export async function setFiles(session: CdpSession, objectId: string, files: ChosenFiles): Promise<void> {
  if (arePaths(files)) return void (await session.send('DOM.setFileInputFiles', { objectId, files }));
  const { exceptionDetails: failure } = await session.send('Runtime.callFunctionOn', {
    objectId,
    functionDeclaration: String(assignFiles),
    arguments: [{ value: files }],
  });
  if (failure)
    throw new Error(`the page could not make the files: ${failure.exception?.description ?? failure.text}`);
}
