import { setTimeout as sleep } from "node:timers/promises";
import type { Measure, Row } from "../measure.js";
import { type Amberline, startAmberline } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { redisVersion, startRedis, type Traffic } from "../rigs/redis.js";
import { expectSame } from "../rigs/text.js";
import { medianEchoMs } from "../rigs/typist.js";
import { startWorker } from "../rigs/worker.js";
import type { CrowdFunctions } from "../workers/crowd.js";

const HOLDER = "holder";
const BUSY_SESSIONS = 50;
const PHASE_MS = 4000;

async function echoRows(holder: Amberline, other: Amberline, redis: string): Promise<Row[]> {
  const near = await holder.echoing("near", { node: HOLDER });
  await holder.connect("far", await Host.start({ echo: true }), { node: HOLDER });
  const far = await other.watch("far");
  expectSame("the session's node", (await other.call<{ heldBy?: string }>("GET", "/far")).heldBy, HOLDER);
  const [nearMs, farMs] = await medianEchoMs([near, far]);
  return [
    {
      name: "Key to echo through another node, median",
      unit: "ms",
      ours: farMs,
      peer: { name: "own node", value: nearMs },
    },
    { name: `Echo time added by another node, with Redis ${redis}`, unit: "ms", ours: farMs - nearMs },
  ];
}

function addedRows(name: string, before: Traffic, after: Traffic): Row[] {
  return [
    { name: `${name}: operations`, unit: "a second", ours: (after.operations - before.operations) / BUSY_SESSIONS },
    { name: `${name}: bytes`, unit: "a second", ours: (after.bytes - before.bytes) / BUSY_SESSIONS },
  ];
}

/** Three nodes, of which one holds every session. The others join in watching, one after the other. */
export const cluster: Measure = {
  scales: false,
  async run(run) {
    const version = redisVersion();
    if (!version) return [{ name: "Cluster", notMeasured: "redis-server is not installed" }];
    const redis = await startRedis();
    const startNode = (node: string): Promise<Amberline> =>
      startAmberline(run, { config: { cluster: { redis: redis.url, node } } });
    const nodes = [await startNode(HOLDER), await startNode("second"), await startNode("third")];
    const rows = await echoRows(nodes[0], nodes[1], version);

    const traffic = [await redis.trafficDuring(() => sleep(PHASE_MS))];
    const crowd = startWorker<CrowdFunctions>("crowd");
    await crowd.call("connect", nodes[0].address, BUSY_SESSIONS, { node: HOLDER });
    for (const node of nodes) {
      await crowd.call("watch", node.address);
      traffic.push(await redis.trafficDuring(() => crowd.call("print", PHASE_MS)));
    }
    return [
      ...rows,
      ...addedRows("Redis, for a session at 9600 baud", traffic[0], traffic[1]),
      ...addedRows("Redis, for the first other node that watches it", traffic[1], traffic[2]),
      ...addedRows("Redis, for each further node", traffic[2], traffic[3]),
    ];
  },
};
