import { Request, Response } from '../network/request-response';
import { FetchedResponse } from '../network/routes/fetched-response';
import { ConsoleMessage } from './console-message';
import { Dialog } from './dialog';
import { Download } from './download';
import { FileChooser } from './file-chooser';

/** The classes of what listeners and routes get, by Playwright's names, for `penning/playwright` to extend. */
export const eventClasses = {
  APIResponse: FetchedResponse,
  ConsoleMessage,
  Dialog,
  Download,
  FileChooser,
  Request,
  Response,
};
