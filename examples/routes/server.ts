// Reads each request with the routes that the client builds it from.
import { createServer } from 'node:http';
import { QueryError, RouteTable, type Uri } from 'urikit';
import { createListener, Response } from 'urikit/http';
import { ZodError } from 'zod';
import { routes } from './routes.js';

const table = new RouteTable(routes);
const METHODS = { issues: ['GET', 'HEAD'], issue: ['GET', 'HEAD'], file: ['GET'] };

function answer(uri: Uri): string {
  const found = table.match(uri);
  switch (found?.name) {
    case 'issues': {
      const { label, page } = found.query;
      const next = routes.issues.toUri(found.params, { label, page: page + 1 });
      return `page ${page} of ${label.join(' and ')}, then ${String(next)}`;
    }
    case 'issue':
      return `issue ${found.params.id} of ${found.params.project} as ${found.params.format ?? 'html'}`;
    default:
      return `the file ${found?.params.path?.join(' > ') ?? 'index'}`;
  }
}

export const server = createServer(
  createListener((request) => {
    const name = table.nameOf(request.getUri());
    if (name === null) return new Response(404);
    if (!METHODS[name].includes(request.getMethod()))
      return new Response(405, { Allow: METHODS[name].join(', ') });
    try {
      return new Response(200, {}, answer(request.getUri()));
    } catch (error) {
      if (error instanceof ZodError || error instanceof QueryError) return new Response(400);
      throw error;
    }
  }),
);
