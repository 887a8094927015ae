/** Set by the server on every request, replacing whatever the client sent under these names. */
export const REQUEST_HEADERS = {
  address: "x-switchboard-address",
  origin: "x-switchboard-origin",
  path: "x-switchboard-path",
  nonce: "x-nonce",
} as const;
