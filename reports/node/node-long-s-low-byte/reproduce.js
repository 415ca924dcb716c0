const pattern = "(a|\u{17f})?";
const text = "\x7f";
const expected = "0..0 -"; // Offsets count UTF-16 units.

function ask(regex, text) {
  regex.lastIndex = 0;
  const spans = regex.exec(text)?.indices ?? [];
  return spans.map((span) => span?.join("..") ?? "-").join(" ") || "no match";
}

console.log("expected:", expected);
let actual;
try {
  const regex = new RegExp(pattern, "di");
  actual = ask(regex, text);
} catch (error) {
  actual = JSON.stringify(String(error));
}
console.log("actual:  ", actual);
process.exitCode = actual === expected ? 0 : 1;
