import { execFileSync } from "node:child_process";
import { prepareRun, ROOT } from "./site.js";

export default function setup() {
  execFileSync(process.execPath, ["scripts/bundle.js"], { cwd: ROOT, stdio: "inherit" });
  return prepareRun();
}
