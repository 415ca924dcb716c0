const pattern = "\\p{ASCII}";
const text = "\u{17f}";
const expected = "0..1"; // Offsets count UTF-16 units.

function ask(regex, text) {
  regex.lastIndex = 0;
  const spans = regex.exec(text)?.indices.slice(0, 1) ?? [];
  return spans.map((span) => span?.join("..") ?? "-").join(" ") || "no match";
}

console.log("expected:", expected);
let actual;
try {
  const regex = new RegExp(pattern, "dvi");
  actual = ask(regex, text);
} catch (error) {
  actual = JSON.stringify(String(error));
}
console.log("actual:  ", actual);
process.exitCode = actual === expected ? 0 : 1;
