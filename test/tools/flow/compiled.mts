// tsx wraps named functions and classes in calls of its own, which the app does not have.
import { flow } from 'penning/flow';

const result = await flow()
  .action('both', async ({ host, client }, [n]: [number]) => {
    const inHost = await host((given: number) => {
      const double = (each: number): number => each * 2;
      return `${double(given)} ${require('node:path').extname('a.b')}`;
    }, n);
    const inPage = await client(async (given: number) => {
      class Triple {
        value = given * 3;
      }
      return new Triple().value;
    }, n);
    return `${inHost} ${inPage}`;
  })
  .both(2)
  .end();
console.log(result);
