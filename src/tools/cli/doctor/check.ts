/** What `doctor` found out about one thing. A launch can work in spite of a `warn`. */
export interface Finding {
  status: 'ok' | 'warn' | 'fail' | 'skip';
  detail: string;
  remedy?: string;
}

/** A finding, and what it is about. */
export interface Check extends Finding {
  name: 'binary' | 'display' | 'libraries' | 'sandbox' | 'fuses';
}

/** A finding that needs no remedy. */
export function ok(detail: string): Finding {
  return { status: 'ok', detail };
}
