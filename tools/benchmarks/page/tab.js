import { readFileSync } from "node:fs";

/** Of the tab's process, which holds the Worker too. Its own memory is all but the browser's mapped program files. */
export async function readTab(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const [tab] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
  const status = readFileSync(`/proc/${tab.id}/status`, "utf8");
  const megabytes = (name) => Math.round(new RegExp(`${name}:\\s*(\\d+)`).exec(status)[1] * 1.024e-3);
  return { own: megabytes("RssAnon") + megabytes("RssShmem"), resident: megabytes("VmRSS"), cpu_s: tab.cpuTime };
}
