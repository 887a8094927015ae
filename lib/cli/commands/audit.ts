import fs from "node:fs";
import { type Command, Option } from "commander";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { readCheckpoint, takeCheckpoint } from "@/lib/audit/checkpoint";
import { eraseRecord, eraseUser } from "@/lib/audit/erasure";
import { restartChain } from "@/lib/audit/retention";
import { describeProblem, type Verdict, verifyLog } from "@/lib/audit/verify";
import { absorbOutsideChanges } from "@/lib/capture/absorb";
import { withDatabase, withPortal } from "@/lib/cli/with-portal";
import { translate } from "@/lib/i18n/translate";
import { decodeText } from "@/lib/text/decode";

const REPORT_EVERY_MS = 5000;

export function addAuditCommands(program: Command): void {
  const audit = program.command("audit").description("check and maintain the audit log");

  audit
    .command("verify")
    .description("check that no event was altered, removed or inserted")
    .option("--checkpoint <file>", "also check that the log still reaches this checkpoint")
    .option("--json", "print the verdict as JSON")
    .action(async (options: { checkpoint?: string; json?: true }) => {
      const checkpoint = options.checkpoint
        ? readCheckpoint(decodeText(fs.readFileSync(options.checkpoint)).text)
        : undefined;
      let reportedAt = Date.now();
      const onProgress = (done: number, total: number): void => {
        if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
        reportedAt = Date.now();
        console.error(`${done} of ${total} seals checked`);
      };
      // Without the configuration, so that this works however broken that is, and writes no event of its own.
      const verdict = await withDatabase(() => verifyLog({ checkpoint, onProgress }));
      console.log(options.json ? JSON.stringify(verdict) : verdictText(verdict));
      if (!verdict.intact) process.exitCode = 1;
    });

  audit
    .command("checkpoint")
    .description("print a checkpoint, to keep where the database's owner cannot reach it")
    .action(async () => console.log(JSON.stringify(await withDatabase(() => takeCheckpoint(operator())), null, 2)));

  const erase = audit.command("erase").description("take one person's data out of the log, for good");
  erase
    .command("user <name>")
    .description("replace a user's name with a pseudonym, and drop their addresses and account details")
    .action((name: string) => runErasure(() => eraseUser(operator(), name)));
  erase
    .command("record <entity> <id>")
    .description("drop the contents of a record, such as a contact, from its events")
    .action((entity: string, id: string) =>
      runErasure(() => eraseRecord(operator(), entityFor(operator(), entity), id)),
    );

  audit
    .command("restart")
    .description("begin a new chain after tampering or a lost key; earlier events stay, unverifiable")
    .addOption(new Option("--reason <text>", "recorded as the new chain's first event").makeOptionMandatory())
    .action(async ({ reason }: { reason: string }) => {
      await withDatabase(() => restartChain(operator(), reason));
      console.log("A new chain has begun. Take a new checkpoint.");
    });
}

async function runErasure(erase: () => Promise<number>): Promise<void> {
  const count = await withPortal(() => absorbOutsideChanges().then(erase));
  if (count === 0) throw new Error("No event matches, so nothing was erased.");
  console.log(`Erased from ${count} ${count === 1 ? "event" : "events"}.`);
}

function verdictText({ problem, events, since, unverifiable, checkpoint }: Verdict): string {
  if (problem) return `The audit log failed verification. ${translate(describeProblem(problem), "en")}`;
  return [
    `The audit log is intact: ${events} ${events === 1 ? "event" : "events"}${since ? ` since ${since}` : ""}.`,
    unverifiable > 0 && `Nothing vouches for ${unverifiable} from before the chain was restarted.`,
    checkpoint === "matched" && "It reaches the checkpoint.",
    checkpoint === "expired" && "The checkpoint is older than the oldest seal that is kept, so it proves nothing more.",
  ]
    .filter(Boolean)
    .join(" ");
}
