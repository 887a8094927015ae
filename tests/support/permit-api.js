// A real JSON API on loopback that pages in every style, searches, throttles and fails on request. Its data is invented.
import { once } from "node:events";
import http from "node:http";

export async function startPermitApi(count) {
  const api = {
    permits: Array.from({ length: count }, (_, n) => ({
      no: `P-${n}`,
      holder: { name: n === 7 ? "Peña Roofing" : `Builder ${n}` },
      account: `A${n % 3}`,
    })),
    requests: [],
    /** Given the response, it may answer in the API's place, and then returns true. */
    interfere: () => false,
  };
  const server = http.createServer((request, response) => {
    const url = new URL(request.url, api.url);
    api.requests.push({ url, at: Date.now(), key: request.headers["x-key"] });
    if (api.interfere(response, url)) return;
    const send = (body, headers) => response.writeHead(body ? 200 : 404, headers).end(JSON.stringify(body));
    const [, , id] = url.pathname.split("/");
    if (id) return send(api.permits.find(({ no }) => no === decodeURIComponent(id)));
    const { q = "", account, size = 5, page = 1, offset, cursor } = Object.fromEntries(url.searchParams);
    const found = api.permits.filter(
      (permit) => permit.holder.name.includes(q) && (!account || permit.account === account),
    );
    const start = Number(cursor ?? offset ?? (page - 1) * size);
    const next = start + Number(size) < found.length ? start + Number(size) : null;
    url.searchParams.set("offset", next);
    send({ data: found.slice(start, start + Number(size)), next }, next ? { link: `<${url}>; rel="next"` } : {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(api, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  });
}

export function permitSource(api, more) {
  const fields = { holder: { path: "holder.name" }, account: null };
  const shape = { records: "data", key: "no", fields, paging: { style: "page" }, searchParameter: "q" };
  return { roles: ["agent"], url: `${api.url}/permits`, requestsPerMinute: 60_000, ...shape, ...more };
}
