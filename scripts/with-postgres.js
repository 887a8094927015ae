// Runs a command with TEST_DATABASE_URL naming a throwaway PostgreSQL cluster.
import { spawnSync } from "node:child_process";
import { startCluster } from "../tests/support/postgres-cluster.js";

const [command, ...args] = process.argv.slice(2);
const cluster = await startCluster({ settings: { fsync: "off", max_connections: 200 } });
// An interrupt ends the command, and this process stays to remove the cluster.
process.on("SIGINT", () => undefined);
const { status } = spawnSync(command, args, {
  stdio: "inherit",
  env: { ...process.env, TEST_DATABASE_URL: cluster.url },
});
await cluster.remove();
process.exit(status ?? 1);
