import { once } from "node:events";
import net from "node:net";

const PACKET_BYTES = 1400;

export interface Line {
  url: string;
  /** Until this is called, the line is as fast as loopback. */
  slowDown(roundTripMs: number, bitsPerSecond: number): void;
  close(): void;
}

/** A relay on loopback. A browser's own throttling does not reach all of its workers; this slows every byte. */
export async function openLine(target: string): Promise<Line> {
  let [delayMs, bytesPerMs] = [0, Infinity];
  /** Each direction is one queue that all connections share. */
  const freeAt = { up: 0, down: 0 };
  const sockets = new Set<net.Socket>();

  function relay(from: net.Socket, to: net.Socket, direction: keyof typeof freeAt): void {
    let sent = Promise.resolve();
    const later = (bytes: number, deliver: () => void): void => {
      freeAt[direction] = Math.max(freeAt[direction], performance.now()) + bytes / bytesPerMs;
      const at = freeAt[direction] + delayMs;
      sent = sent.then(async () => {
        if (at > performance.now()) await new Promise((resume) => setTimeout(resume, at - performance.now()));
        deliver();
      });
    };
    sockets.add(from.setNoDelay());
    from.on("data", (data) => {
      for (let at = 0; at < data.length; at += PACKET_BYTES) {
        const packet = data.subarray(at, at + PACKET_BYTES);
        later(packet.length, () => to.write(packet));
      }
    });
    from.on("error", () => to.destroy()).on("close", () => later(0, () => to.end()));
  }

  const server = net.createServer((client) => {
    const portal = net.connect(Number(new URL(target).port), "127.0.0.1");
    relay(client, portal, "up");
    relay(portal, client, "down");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as net.AddressInfo).port}`,
    slowDown: (roundTripMs, bitsPerSecond) => void ([delayMs, bytesPerMs] = [roundTripMs / 2, bitsPerSecond / 8000]),
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
