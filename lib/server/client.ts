import type { IncomingMessage } from "node:http";
import { BlockList, isIP } from "node:net";
import { SetupError } from "@/db/errors";

export interface Client {
  address: string;
  /** The portal's address as the client reaches it. */
  origin: URL;
}

export function proxyList(entries: string[]): BlockList {
  const list = new BlockList();
  for (const entry of entries) {
    const [address = "", bits] = entry.split("/");
    try {
      if (bits === undefined) list.addAddress(address, familyOf(address));
      else list.addSubnet(address, Number(bits || NaN), familyOf(address));
    } catch {
      throw new SetupError(`SWITCHBOARD_TRUSTED_PROXIES: "${entry}" is no address, or range such as 10.0.0.0/8.`);
    }
  }
  return list;
}

/** Forwarding headers count only as far as trusted proxies wrote them: read from the right, up to the first stranger. */
export function clientOf(request: IncomingMessage, proxies: BlockList, publicUrl: string | undefined): Client {
  const isProxy = (address: string): boolean => isIP(address) > 0 && proxies.check(address, familyOf(address));
  const peer = bare(request.socket.remoteAddress ?? "");
  const forwarded = (name: string): string[] =>
    isProxy(peer)
      ? (request.headers[`x-forwarded-${name}`]?.toString().split(",") ?? []).map((item) => item.trim())
      : [];
  let address = peer;
  for (const hop of forwarded("for").map(bare).reverse()) {
    if (!isProxy(address) || !isIP(hop)) break;
    address = hop;
  }
  const protocol = forwarded("proto")[0] === "https" ? "https" : "http";
  const reached = publicUrl ?? `${protocol}://${forwarded("host")[0] ?? request.headers.host}`;
  return { address, origin: new URL(URL.canParse(reached) ? reached : "http://localhost") };
}

/** Without a port, and IPv4 without its IPv6 wrapping. */
function bare(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/, "").replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3");
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}
