// JavaScript's RegExp behind the engine protocol of docs/protocol.md.
"use strict";

const fs = require("fs");
const v8 = require("v8");

/** @typedef {{pattern: string, flags: string, op: string, modes?: string[], inputs: string[]}} Query */

const LIMIT = /: (Regular expression too large|Stack overflow|Too many captures)$/;

/**
 * V8 compiles other code under the flags g and y, so each is set only where a user needs it.
 * @type {(query: Query) => RegExp}
 */
function compile({ pattern, flags, op, modes = [] }) {
  const given = flags + (modes.includes("utf16") ? "" : modes.includes("sets") ? "v" : "u");
  const sticky = modes.includes("sticky") || modes.includes("anchored") ? "y" : "";
  if (op === "all") return new RegExp(pattern, given + "g" + sticky);
  const regex = new RegExp(pattern, given + (modes.includes("offset") ? "dg" : "d") + sticky);
  if (op === "search") return regex;
  // Under the flag m, ^ and $ would also hold at line ends.
  return flags.includes("m")
    ? new RegExp(`(?:${pattern})(?![\\s\\S])`, given + "dy")
    : new RegExp(`^(?:${pattern})$`, given + "d");
}

/** @type {(regex: RegExp, query: Query, text: string) => unknown} */
function answer(regex, { op, modes = [] }, text) {
  try {
    if (op === "all") {
      const spans = Array.from(text.matchAll(regex), (m) => [m.index, m.index + m[0].length]);
      return spans.length > 0 ? spans : null;
    }
    const [first = ""] = modes.includes("offset") ? text : "";
    regex.lastIndex = modes.includes("utf16") ? Math.min(first.length, 1) : first.length;
    return regex.exec(text)?.indices ?? null;
  } catch (error) {
    if (error instanceof RangeError) return { skipped: error.message };
    throw error;
  }
}

let wasOptimized = true;
/** @type {Map<string, boolean>} For the patterns that V8 may still have code for. */
const isCodeOptimized = new Map();

/**
 * V8 stops optimizing on its own once it holds much code, and it caches each pattern's. Neither may
 * make an answer depend on earlier requests, so their code is collected.
 * @type {(query: Query) => void}
 */
function setOptimizer({ pattern, modes = [] }) {
  const isOptimized = !modes.includes("unoptimized");
  const isCrowded = v8.getHeapStatistics().total_heap_size_executable > 8 << 20;
  if (isCrowded || isCodeOptimized.size > 1000 || isCodeOptimized.get(pattern) === !isOptimized) {
    for (let generation = 0; generation < 3; generation++) globalThis.gc?.();
    isCodeOptimized.clear();
  }
  isCodeOptimized.set(pattern, isOptimized);
  if (isOptimized === wasOptimized) return;
  wasOptimized = isOptimized;
  v8.setFlagsFromString(isOptimized ? "--regexp-optimization" : "--no-regexp-optimization");
}

/** @type {(query: Query) => unknown} */
function reply(query) {
  setOptimizer(query);
  // V8 compiles at the first match, so that can throw a SyntaxError too.
  try {
    const regex = compile(query);
    return { answers: query.inputs.map((text) => answer(regex, query, text)) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const limit = LIMIT.exec(error.message);
    return limit ? { gave_up: limit[1] } : { rejected: error.message };
  }
}

/** @type {(message: unknown) => void} */
function send(message) {
  // process.stdout may keep a long line back, which a crash on the next request would then lose.
  fs.writeFileSync(1, JSON.stringify(message) + "\n");
}

const { node: version, unicode } = process.versions;
const modes = ["offset", "unoptimized", "utf16", "sticky", "anchored"];
if ("unicodeSets" in RegExp.prototype) modes.push("sets");
const features = ["look-ahead", "look-behind", "back-reference"];
const hello = { name: "node", version, unicode, dialect: "node", offsets: "utf16" };
send({ ...hello, modes, features, pipelining: true });

// Not readline, which in some versions ends a line at U+2028.
let unfinished = "";
process.stdin.setEncoding("utf8").on("data", (chunk) => {
  const lines = chunk.split("\n");
  lines[0] = unfinished + lines[0];
  unfinished = lines.pop();
  for (const line of lines) send(reply(JSON.parse(line)));
});
