import { expect, test } from "vitest";
import { clientOf, proxyList } from "@/lib/server/client";
import { rateLimiter } from "@/lib/server/rate-limit";

const from = (remoteAddress, headers, publicUrl) =>
  clientOf(
    { socket: { remoteAddress }, headers: { host: "inner:3000", ...headers } },
    proxyList(["127.0.0.0/24", "::1"]),
    publicUrl,
  );

test.each([
  ["a stranger's header is ignored", "192.0.2.7", "192.0.2.99", "192.0.2.7"],
  ["a proxy's is believed", "::ffff:127.0.0.1", "192.0.2.9", "192.0.2.9"],
  ["what the client wrote before it is not", "::1", "198.51.100.1, 192.0.2.9:5000, 127.0.0.2", "192.0.2.9"],
  ["nor is text that is no address", "127.0.0.1", "<script>", "127.0.0.1"],
  ["IPv6 loses its brackets", "127.0.0.1", "[2001:db8::1]:443", "2001:db8::1"],
])("the client's address: %s", (_, peer, forwarded, expected) => {
  expect(from(peer, { "x-forwarded-for": forwarded }).address).toBe(expected);
});

test("the portal's own address comes from the setting, else from a trusted proxy, else from the request", () => {
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "desk.example" };
  expect(from("192.0.2.7", headers, "https://set.example").origin.origin).toBe("https://set.example");
  expect(from("127.0.0.1", headers).origin.origin).toBe("https://desk.example");
  expect(from("192.0.2.7", headers).origin.origin).toBe("http://inner:3000");
});

test("a proxy that is no address is refused by name", () => {
  expect(() => proxyList(["10.0.0.0/"])).toThrow('"10.0.0.0/"');
});

test("the rate limit holds for one address until the minute ends", () => {
  const waitFor = rateLimiter(2);
  expect([0, 1000, 2000].map((now) => waitFor("a", now))).toEqual([0, 0, 58]);
  expect([waitFor("b", 3000), waitFor("a", 60_000)]).toEqual([0, 0]);
});
