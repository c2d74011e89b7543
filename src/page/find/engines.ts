import { messageOf, PenningError } from '../../protocol/errors';
import type { Query } from '../../protocol/selectors';
import { roleQuery } from './role-selector';

const ENGINE = /^(\*?[\w+:-]+)\s*=(.*)$/s;
const ENGINES = 'css, xpath, text, role, id, data-testid, data-test-id, data-test, nth and visible';

function queryOf(engine: string, body: string): Query {
  if (engine === 'role') return roleQuery(body);
  if (engine === 'nth') throw new Error('nth= takes a whole number');
  if (engine === 'visible') throw new Error('visible= takes true or false');
  if (engine.startsWith('*')) throw new Error('only one part may start with *, and not nth= or visible=');
  const advice = engine.startsWith('internal:')
    ? 'Use getByRole() and its like'
    : `The engines are ${ENGINES}`;
  throw new Error(`there is no selector engine ${engine}=. ${advice}`);
}

/** A client sends as CSS each `engine=body` that it does not read itself. This gives what it means, or throws. */
export function withEngine(query: Query): Query {
  if (query.by !== 'css') return query;
  const [, engine, body = ''] = ENGINE.exec(query.source) ?? [];
  try {
    return engine === undefined ? query : queryOf(engine, body);
  } catch (error) {
    const message = `"${query.source}" is not a valid selector: ${messageOf(error)}`;
    throw new PenningError('invalid_argument', message);
  }
}
