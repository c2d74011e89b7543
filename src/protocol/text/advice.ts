/** The heading over the elements that matched until the query `by` left none. */
export const matchesBefore = (by: string): string => `Before ${by}(), these match:`;

/** Advice that names the library's API. The command line replaces each with its own wording, by the same key. */
export const ADVICE = {
  narrowLocator: 'Narrow the locator, or choose with first(), nth() or filter().',
  sentAsSource: "A function is sent as source and runs in the app, where it cannot see the test's variables.",
  beforeFilter: matchesBefore('filter'),
  readText: 'Try textContent()',
  notTextField: 'Use check(), click() or setInputFiles()',
  mainNeedsNoPage: 'app.main works without one',
  findGuest: 'use app.findPage()',
  rightClick: "click({ button: 'right' })",
} as const;
