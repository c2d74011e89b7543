import type { Trace, TraceStep } from '../format';

/** What the file holds as JSON for its script. The rest of a trace is there as markup, which reads with scripts off. */
export interface ViewerData extends Pick<Trace, 'version' | 'dom'> {
  steps: Pick<TraceStep, 'number' | 'before' | 'after'>[];
}
