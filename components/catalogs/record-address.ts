export function recordAddress({ entity, id }: { entity: string; id: string }): string {
  return `/records/${entity}/${encodeURIComponent(id)}`;
}

export function accessAddress(
  { entity, id }: { entity: string; id: string },
  more: Record<string, string> = {},
): string {
  return `/admin/access?${new URLSearchParams({ entity, id, ...more })}`;
}
