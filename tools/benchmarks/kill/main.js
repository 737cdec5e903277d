// tools/bench kill [COUNT]: kills the bridge so many times (200) while it stores, and checks the store after each.

import { killWhileStoring } from "../../../tests/bridge/kills.js";

const kills = Number(process.argv[2] ?? 200);
const cleanups = [];
try {
  const served = await killWhileStoring({ after: (cleanup) => cleanups.push(cleanup) }, kills);
  console.log(`After each of ${kills} kills the store opened, and held all that had been served: ${served} messages.`);
} finally {
  for (const cleanup of cleanups) await cleanup();
}
