/** Scripts run only from the portal itself or with this response's nonce. `mapOrigins` serve configured base maps. */
export function securityHeaders(
  nonce: string,
  mapOrigins: string[],
  secure: boolean,
  development: boolean,
): Record<string, string> {
  const remote = mapOrigins.map((origin) => ` ${origin}`).join("");
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${development ? " 'unsafe-eval'" : ""}`,
    // React and OpenLayers position things with style attributes.
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob:${remote}`,
    `connect-src 'self'${remote}`,
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "strict-origin-when-cross-origin",
    "cross-origin-opener-policy": "same-origin",
    "permissions-policy": "camera=(), microphone=(), geolocation=(self)",
    ...(secure && { "strict-transport-security": "max-age=31536000" }),
  };
}
