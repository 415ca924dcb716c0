// Gives recheck each JavaScript pattern of standard input, and prints its answers. The last line is
// the processor time of this process and of recheck's native one.
const fs = require("fs");
const { check } = require("recheck");

const TICKS_A_SECOND = 100;

function treeSeconds(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").pop().split(" ");
  const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
  const own = (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
  return children.reduce((sum, child) => sum + treeSeconds(child), own);
}

async function main() {
  const timeout = 1000 * Number(process.argv[2]);
  for (const line of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
    const { pattern, flags } = JSON.parse(line);
    const { status, checker, complexity, attack } = await check(pattern, flags, { timeout });
    const slow = complexity?.type;
    const growth = { safe: "linear", vulnerable: slow }[status] ?? "undecided";
    console.log(JSON.stringify({ growth, checker, attack: attack?.pattern }));
  }
  console.log(JSON.stringify({ seconds: treeSeconds(process.pid) }));
}

main();
