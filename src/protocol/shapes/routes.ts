/** Routes: which requests the app pauses for a test, and what the test may answer. */
import type { Exchange, Header } from './network';

/** The part of a route that the app knows. Its handler stays in the test. */
export interface RouteRule {
  id: number;
  /** Absent when a function in the test decides. */
  pattern?: RegExp;
  /** A page's id, or `CURRENT_PAGE`. Absent for a route of the whole app. */
  page?: string;
}

/** A request that waits for a test's answer. */
export interface PausedRequest {
  id: string;
  /** The rules that cover whoever made the request, whatever their patterns. */
  rules: number[];
  exchange: Exchange;
}

/** An event of the topic `route`, for the client that calls itself `owner`. With nothing else, its routes were reset. */
export interface RouteEvent {
  owner: string;
  paused?: PausedRequest;
  /** Why one of its answers could not be carried out. */
  refusal?: string;
}

/** What to send in place of a request's own parts. `headers` replaces them all. */
export interface RequestChanges {
  url?: string;
  method?: string;
  headers?: Header[];
  postData?: Uint8Array;
}

/** A response that a test has made up. */
export interface MockResponse {
  status: number;
  headers: Header[];
  body: Uint8Array;
}

/** Playwright's codes for `route.abort`, each with the DevTools protocol's reason. */
export const ABORT_REASONS = {
  aborted: 'Aborted',
  accessdenied: 'AccessDenied',
  addressunreachable: 'AddressUnreachable',
  blockedbyclient: 'BlockedByClient',
  blockedbyresponse: 'BlockedByResponse',
  connectionaborted: 'ConnectionAborted',
  connectionclosed: 'ConnectionClosed',
  connectionfailed: 'ConnectionFailed',
  connectionrefused: 'ConnectionRefused',
  connectionreset: 'ConnectionReset',
  internetdisconnected: 'InternetDisconnected',
  namenotresolved: 'NameNotResolved',
  timedout: 'TimedOut',
  failed: 'Failed',
} as const;

/** Why a request was aborted. */
export type AbortCode = keyof typeof ABORT_REASONS;

/** What becomes of a paused request. */
export type RouteAnswer =
  | ({ action: 'continue' } & RequestChanges)
  | ({ action: 'fulfill' } & MockResponse)
  | { action: 'abort'; code: AbortCode };
