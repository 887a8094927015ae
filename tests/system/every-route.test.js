// Finds every route, page and server action in the source and the build, and calls each signed out and in each role.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { apiClient, cli, createSite, ROOT, startServer } from "@/tests/support/site.js";

const ROLES = ["agent", "manager", "catalog-admin", "admin"];

/** All that answers without a sign-in. */
const PUBLIC = /^\/(sign-in|set-password|no-connection|api\/health|api\/auth\/.*|api\/v1\/openapi\.json)$/;

/** Has a token of its own, and no user may call it. */
const FOR_MACHINES = /^\/api\/metrics$/;

/** Who besides administrators may get in, whatever a route declares. The first pattern that matches counts. */
const CEILINGS = [
  [/^GET \/admin\/(users|organizations)/, []],
  [/^GET \/admin/, ["catalog-admin"]],
  [/^GET \/(audit|activity)/, ["manager"]],
  [/^\w+ \/api\/v1\/users$|^PATCH \/api\/v1\/users\/|\/password-link$/, []],
  [/^(?!GET)\w+ \/api\/v1\/organizations/, []],
  [/^\w+ \/api\/v1\/groups|\/grants|^(?!GET)\w+ \/api\/v1\/categories/, ["catalog-admin"]],
];

const sources = fs
  .readdirSync(path.join(ROOT, "app"), { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => ({
    file: file.replaceAll(path.sep, "/"),
    text: fs.readFileSync(path.join(ROOT, "app", file), "utf8"),
  }));

let server;
const cookies = {};

beforeAll(async () => {
  const site = await createSite();
  await cli(site, ["user", "add", "root", "--role", "admin"]);
  const token = await cli(site, ["token", "create", "root"]);
  server = await startServer(site);
  for (const role of ROLES) {
    const user = { name: role, password: "not a secret" };
    await apiClient(server.url, token).post("/users", { ...user, roles: [role] });
    const answer = await call("POST", "/api/auth/callback/credentials", { body: new URLSearchParams(user) });
    cookies[role] = answer.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  }
});

afterAll(() => server?.stop());

test("every route refuses whoever is signed out or lacks its role", async () => {
  const routes = named("route.ts").flatMap(({ address, text }) =>
    exportsOf(text)
      .filter(({ name }) => /^[A-Z]+$/.test(name))
      .map(({ name, access }) => ({ method: name, address, access })),
  );
  expect(routes.length).toBeGreaterThan(30);
  for (const { method, address, access } of routes.filter((route) => !PUBLIC.test(route.address))) {
    const title = `${method} ${address}`;
    // A body that is not JSON stops an allowed call right after the check.
    const send = async (role) => {
      const answer = await call(method, address, { role, body: /GET|HEAD/.test(method) ? undefined : "{" });
      await answer.body?.cancel();
      return answer.status;
    };
    if (FOR_MACHINES.test(address)) {
      for (const role of [undefined, ...ROLES]) expect.soft([401, 404], title).toContain(await send(role));
      continue;
    }
    expect.soft(await send(), `${title} signed out`).toBe(401);
    for (const role of ROLES) {
      const status = await send(role);
      if (!isAllowed(role, access) || !isAllowed(role, ceilingOf(title)))
        expect.soft(status, `${title} as ${role}`).toBe(403);
      else
        expect
          .soft([401, 500, ...(access || role === "admin" ? [403] : [])], `${title} as ${role}`)
          .not.toContain(status);
    }
  }
});

test("every page leads to the sign-in, and opens only for its roles", async () => {
  const pages = named("page.tsx").filter(({ address }) => !PUBLIC.test(address));
  expect(pages.length).toBeGreaterThan(5);
  for (const { address, file, text } of pages) {
    // The layout's own check does not protect a page: the router can ask for a page without its layout.
    expect.soft(readsNothing(text) || reachesCheck(file, text), `${file} calls pageActor`).toBe(true);
    const signedOut = await call("GET", address);
    expect.soft(signedOut.headers.get("location"), `${address} signed out`).toMatch(/^\/sign-in/);
    for (const role of ROLES) {
      const answer = await call("GET", address, { role });
      await answer.text();
      const due = !isAllowed(role, ceilingOf(`GET ${address}`))
        ? [403]
        : role === "admin"
          ? [200, 307, 404]
          : [200, 307, 403, 404];
      expect.soft(due, `${address} as ${role}`).toContain(answer.status);
    }
  }
});

test("every server action refuses whoever is signed out or lacks its role", async () => {
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, ".next/server/server-reference-manifest.json"), "utf8"));
  const actions = Object.entries(manifest.node);
  expect(actions.length).toBeGreaterThan(0);
  const declared = sources.filter(({ text }) => text.startsWith('"use server"')).flatMap(({ text }) => exportsOf(text));
  for (const [id, { exportedName, workers }] of actions) {
    const { access } = declared.find(({ name }) => name === exportedName) ?? {};
    const address = addressOf(Object.keys(workers)[0].replace(/^app\//, ""));
    for (const role of [undefined, ...ROLES]) {
      const answer = await call("POST", address, {
        role,
        headers: { "next-action": id, origin: server.url },
        body: "[false]",
      });
      const due = !role ? "unauthenticated" : isAllowed(role, access) ? "invalid" : "forbidden";
      expect.soft(await answer.text(), `${exportedName} as ${role}`).toContain(`"code":"${due}"`);
    }
  }
});

function call(method, address, { role, headers, body } = {}) {
  return fetch(server.url + address, {
    method,
    body,
    redirect: "manual",
    headers: { ...headers, cookie: cookies[role] ?? "" },
  });
}

function named(name) {
  return sources
    .filter(({ file }) => path.posix.basename(file) === name)
    .map((source) => ({ ...source, address: addressOf(source.file) }));
}

/** An address that a file answers at, with a real entity and ids that name nothing. */
function addressOf(file) {
  const folders = file
    .split("/")
    .slice(0, -1)
    .filter((folder) => !folder.startsWith("("));
  return `/${folders.map((folder) => (folder === "[entity]" ? "requests" : folder.replace(/^\[.*\]$/, "999999"))).join("/")}`;
}

/** Each exported name, with the roles that its `access` lists, if it lists any. */
function exportsOf(text) {
  return text
    .split(/^export /m)
    .slice(1)
    .flatMap((part) => {
      const list = /^\{([^}]*)\}/
        .exec(part)?.[1]
        .split(",")
        .map((entry) => entry.trim().split(" ").at(-1));
      const access = /\baccess: (\[[^\]]*\])/.exec(part)?.[1];
      const names = list ?? /^(?:const|async function|function) (\w+)/.exec(part)?.slice(1) ?? [];
      return names.map((name) => ({ name, access: access && JSON.parse(access) }));
    });
}

/** Whether a page calls `pageActor`, itself or through a file of app that it imports. */
function reachesCheck(file, text) {
  const imports = [...text.matchAll(/from "(\.\/|@\/app\/)([^"]+)"/g)].map(([, base, rest]) =>
    path.posix.join(base === "./" ? path.posix.dirname(file) : "", rest),
  );
  const imported = sources.filter((source) => imports.includes(source.file.replace(/\.tsx?$/, "")));
  return [text, ...imported.map((source) => source.text)].some((code) =>
    /await pageActor\(|[[ ]pageActor\(\S*\)[,\]]/.test(code),
  );
}

/** Such as a page that only redirects. */
function readsNothing(text) {
  return !/from "[@.]/.test(text);
}

function ceilingOf(title) {
  return CEILINGS.find(([pattern]) => pattern.test(title))?.[1];
}

function isAllowed(role, roles) {
  return role === "admin" || !roles || roles.includes(role);
}
