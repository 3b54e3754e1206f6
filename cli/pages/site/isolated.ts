import { ISOLATION_HEADERS } from './layout.js';

/** The same response, with the headers that shared memory needs. */
export function isolated(response: Response): Response {
  // A redirect is opaque, and cannot be copied.
  if (response.status === 0) return response;
  const { body, status, statusText } = response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(body, { status, statusText, headers });
}
