// Talks to the server. Addresses are relative, so a proxy may put the explorer under a path.

const TOKEN = 'kingpost-token';

/** A reply that is no answer. Its status is 0 if the server could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} kind
   * @param {string} message
   */
  constructor(status, kind, message) {
    super(message);
    this.status = status;
    this.kind = kind;
  }
}

/**
 * Keeps a token for this tab alone. It never enters the address, so a shared link does not hold it.
 * @param {string} token
 */
export function useToken(token) {
  sessionStorage.setItem(TOKEN, token.trim());
}

/**
 * Sends a GET, or given a request a POST. Aborting closes the connection, which stops the search.
 * @param {string} route
 * @param {{request?: object, signal?: AbortSignal}} options
 */
export async function send(route, { request, signal } = {}) {
  const token = sessionStorage.getItem(TOKEN);
  const response = await fetch(route, {
    method: request ? 'POST' : 'GET',
    body: request && JSON.stringify(request),
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    signal,
  }).catch(() => {
    throw new Refusal(0, '', 'The server cannot be reached. Is kingpost serve still running?');
  });
  if (!response.ok) {
    const { kind, message } = await response
      .json()
      .catch(() => ({ kind: '', message: response.statusText }));
    throw new Refusal(response.status, kind, message);
  }
  return response;
}

/**
 * @param {string} route
 * @param {{request?: object, signal?: AbortSignal}} options
 */
export async function ask(route, options = {}) {
  return (await send(route, options)).json();
}
