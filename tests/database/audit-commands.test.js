import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cli, createSite, runCli, runSql } from "@/tests/support/site.js";

test("`audit verify` passes a sound log, names a removed event, and with a checkpoint exposes an emptied log", async () => {
  const site = await createSite();
  const asOwner = (script) => runSql(site, `SET session_replication_role = replica; ${script}`);
  const file = path.join(site.folder, "checkpoint.json");
  await cli(site, ["user", "add", "ann", "--role", "agent"]);
  // As Windows PowerShell saves a command's output.
  fs.writeFileSync(file, `\ufeff${await cli(site, ["audit", "checkpoint"])}`, "utf16le");
  expect(await cli(site, ["audit", "verify", "--checkpoint", file])).toMatch(
    /intact: 1 event since .* reaches the checkpoint/,
  );

  await asOwner("DELETE FROM switchboard.audit_events");
  expect(await runCli(site, ["audit", "verify"])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Event 1 was removed"),
  });

  await asOwner("DELETE FROM switchboard.audit_seals; DELETE FROM switchboard.audit_chain");
  const { code, stdout } = await runCli(site, ["audit", "verify", "--json", "--checkpoint", file]);
  expect([code, JSON.parse(stdout).problem.kind]).toEqual([1, "cut-off"]);
});
