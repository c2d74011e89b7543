/** Turns the DevTools protocol's requests and responses into Penning's. */
import type { Protocol } from 'devtools-protocol';
import type { Header, RequestInfo, ResponseInfo } from '../../../protocol/shapes/network';
import type { DrivenPage } from '../../pages/driven-page';

type Sent = Pick<
  Protocol.Network.RequestWillBeSentEvent,
  'request' | 'type' | 'frameId' | 'requestId' | 'loaderId'
>;

const HTTP_VERSIONS: Record<string, string> = { h2: 'HTTP/2.0', h3: 'HTTP/3.0' };

/** The protocol joins the values of a repeated header with line breaks. */
export function headerList(headers: Protocol.Network.Headers): Header[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    values.split('\n').map((value) => ({ name, value })),
  );
}

/** Chromium leaves out the bytes of a Blob or a file, and a part of a body must not pass for the whole. */
function bodyOf({ postDataEntries: parts }: Protocol.Network.Request): Uint8Array | undefined {
  if (!parts?.length || parts.some(({ bytes }) => bytes === undefined)) return undefined;
  return Buffer.concat(parts.map(({ bytes = '' }) => Buffer.from(bytes, 'base64')));
}

/** A request that a frame of `page`, or a worker of no page, is about to send. */
export function describeRequest(
  page: DrivenPage | undefined,
  { request, type = 'Other', frameId = '', requestId, loaderId }: Sent,
): RequestInfo {
  const frame = page?.tree.frames.get(frameId);
  const postData = bodyOf(request);
  return {
    url: request.url,
    method: request.method,
    headers: headerList(request.headers),
    resourceType: type.toLowerCase(),
    isNavigation: type === 'Document' && requestId === loaderId,
    frame: page && {
      page: page.host.id,
      id: frame === page.tree.main || !page.tree.main ? '' : frameId,
      name: frame?.name ?? '',
    },
    postData,
    bodyUnknown: request.hasPostData && !postData,
  };
}

/** A response whose headers have arrived. */
export function describeResponse(response: Protocol.Network.Response): ResponseInfo {
  const { status, statusText, protocol = 'http/1.1', remoteIPAddress, remotePort } = response;
  return {
    status,
    statusText,
    headers: headerList(response.headers),
    fromServiceWorker: response.fromServiceWorker ?? false,
    httpVersion: HTTP_VERSIONS[protocol] ?? protocol.replace('http/', 'HTTP/'),
    serverAddr: remoteIPAddress && remotePort ? { ipAddress: remoteIPAddress, port: remotePort } : undefined,
  };
}
