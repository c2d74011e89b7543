/** What the events of apps and pages hold on the wire. */

/** An event of one page. A subscription to a page gets only those with its id. */
export interface PageEvent {
  page: string;
}

/** A frame was added, navigated or removed. */
export interface FrameEvent extends PageEvent {
  /** Undefined for the page's own frame. */
  frame?: string;
  /** The page's id stands for its own frame. */
  parentId?: string;
  name: string;
  url: string;
}
