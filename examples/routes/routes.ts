// The routes of a small API. server.ts serves them, and client.ts calls them.
import { Route } from 'urikit';
import { typedRoute } from 'urikit/zod';
import * as z from 'zod';

export const routes = {
  issues: typedRoute('/projects/:project/issues', {
    query: z.object({ label: z.array(z.string()), page: z.number().default(1) }),
  }),
  issue: typedRoute('/projects/:project/issues/:id{.:format}', {
    params: z.object({ id: z.number().int() }),
  }),
  file: new Route('/files/*path?'),
};
