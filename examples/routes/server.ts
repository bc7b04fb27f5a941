// Reads each request with the routes that the client builds it from.
import { createServer } from 'node:http';
import { QueryError, type Uri } from 'urikit';
import { createListener, Response } from 'urikit/http';
import { ZodError } from 'zod';
import { file, issue, issues } from './routes.js';

function answer(uri: Uri): Response {
  const list = issues.match(uri);
  if (list !== null) {
    const { label, page } = list.query;
    const next = issues.toUri(list.params, { label, page: page + 1 });
    return new Response(200, {}, `page ${page} of ${label.join(' and ')}, then ${String(next)}`);
  }
  const one = issue.match(uri);
  if (one !== null) return new Response(200, {}, `issue ${one.params.id} of ${one.params.project}`);
  const path = file.match(uri)?.params.path;
  return path === undefined ? new Response(404) : new Response(200, {}, `the file ${path.join(' > ')}`);
}

export const server = createServer(
  createListener((request) => {
    try {
      return answer(request.getUri());
    } catch (error) {
      if (error instanceof ZodError || error instanceof QueryError) return new Response(400);
      throw error;
    }
  }),
);
