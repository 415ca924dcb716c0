// Finds the regexes of JavaScript and TypeScript files, as sources/finder.h describes.
const fs = require("fs");
const path = require("path");
const readline = require("readline");

// Never by its name, which would find the copy of the project that is being read.
const home = [
  process.env.NERODE_TYPESCRIPT,
  "/usr/share/nodejs/typescript",
  path.join(process.execPath, "../../lib/node_modules/typescript"),
].find((folder) => folder && fs.existsSync(folder));
if (!home) {
  console.error("typescript is not installed");
  process.exit(127);
}
const ts = require(path.resolve(home));

const LONGEST = 1 << 20;
const DEEPEST = 50;
const LONE_SURROGATE = /\p{Surrogate}/gu;
// The use that a method makes of a regex, without the flag g and with it.
const OWN_METHODS = new Map([
  ["test", ["search", "all"]],
  ["exec", ["search", "all"]],
]);
const STRING_METHODS = new Map([
  ["match", ["search", "all"]],
  ["replace", ["search", "all"]],
  ["search", ["search", "search"]],
  ["matchAll", ["search", "all"]],
  ["replaceAll", ["search", "all"]],
  ["split", ["all", "all"]],
]);
const ADDING_METHODS = new Set(["push", "unshift", "splice", "add", "set"]);

const isWrapper = (node) =>
  ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node);
const unwrapped = (node) => (isWrapper(node) ? unwrapped(node.expression) : node);
const isSum = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
const isMember = (node, name) => ts.isPropertyAccessExpression(node) && node.name.text === name;
const joined = (parts) => (parts.includes(undefined) ? undefined : parts.join(""));

function isAssigned(name) {
  const { parent } = name;
  const operator =
    ts.isBinaryExpression(parent) && parent.left === name && parent.operatorToken.kind;
  return operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment;
}

function isChanged(node) {
  const { parent } = node;
  const steps = [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken];
  if (isAssigned(node) || steps.includes(parent.operator)) return true;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === node;
  const isTarget =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent);
  return isTarget && isChanged(parent);
}

// What is assigned to it or a part of it, or added by a method.
function storesInto(node) {
  const { parent } = node;
  if (isAssigned(node)) return [parent.right];
  if (parent.expression !== node) return [];
  if (ts.isElementAccessExpression(parent)) return storesInto(parent);
  return ADDING_METHODS.has(parent.name?.text) ? [...(parent.parent.arguments ?? [])] : [];
}

function isOnlyTested(node) {
  const { parent } = node;
  const logic = [ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.BarBarToken];
  if (isWrapper(parent) || logic.includes(parent.operatorToken?.kind)) return isOnlyTested(parent);
  const isBranch = ts.isIfStatement(parent) || ts.isWhileStatement(parent);
  const condition = isBranch ? parent.expression : parent.condition;
  return condition === node || parent.operator === ts.SyntaxKind.ExclamationToken;
}

class Source {
  constructor(name) {
    const text = fs.readFileSync(name, "utf8");
    this.file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    this.isAscii = Buffer.byteLength(text) === text.length;
    this.readsLastMatch = /\bRegExp(\.(\$|last|left|right)|\[)/.test(text);
    this.mentions = new Map();
    this.candidates = [];
    for (const pending = [this.file]; pending.length > 0;) {
      const node = pending.pop();
      if (ts.isIdentifier(node)) {
        if (!this.mentions.has(node.text)) this.mentions.set(node.text, []);
        this.mentions.get(node.text).push(node);
      } else if (ts.isRegularExpressionLiteral(node) || this.isConstruction(node)) {
        this.candidates.push(node);
      }
      ts.forEachChild(node, (child) => void pending.push(child));
    }
  }

  isConstruction(node) {
    return (
      (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
      node.arguments?.length > 0 &&
      (node.expression.text === "RegExp" || isMember(node.expression, "RegExp"))
    );
  }

  // The compiler knows the scopes. It is given this one file and nothing else.
  symbolOf(name) {
    const host = {
      getSourceFile: () => this.file,
      fileExists: () => true,
      readFile: () => "",
      writeFile() {},
      getDefaultLibFileName: () => "",
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (file) => file,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
    };
    const options = { allowJs: true, noLib: true, noResolve: true, types: [] };
    this.checker ??= ts
      .createProgram([this.file.fileName], options, {
        ...host,
        resolveModuleNames: (names) => names.map(() => undefined),
      })
      .getTypeChecker();
    if (ts.isShorthandPropertyAssignment(name.parent))
      return this.checker.getShorthandAssignmentValueSymbol(name.parent);
    if (ts.isExportSpecifier(name.parent))
      return this.checker.getExportSpecifierLocalTargetSymbol(name.parent);
    return this.checker.getSymbolAtLocation(name);
  }

  mentionsOf(declaration) {
    return this.mentions
      .get(declaration.name.text)
      .filter(
        (name) =>
          name !== declaration.name && this.symbolOf(name)?.valueDeclaration === declaration,
      );
  }

  // What a variable that is given a value once stands for; else the node.
  definitionOf(node) {
    const declarations = ts.isIdentifier(node) ? this.symbolOf(node)?.declarations : undefined;
    const only = declarations?.length === 1 ? declarations[0] : undefined;
    const isConstant =
      only &&
      ts.isVariableDeclaration(only) &&
      only.initializer &&
      !this.mentionsOf(only).some(isChanged);
    return isConstant ? unwrapped(only.initializer) : node;
  }

  // Its string, or undefined.
  constant(given, depth = 0) {
    const node = this.definitionOf(unwrapped(given));
    if (depth > DEEPEST) return undefined;
    const inner = (part) => this.constant(part, depth + 1);
    const interpolated = (part) => {
      const value = this.definitionOf(unwrapped(part));
      return ts.isNumericLiteral(value) ? value.text : inner(part);
    };
    const template = (whole, textOf) =>
      ts.isNoSubstitutionTemplateLiteral(whole)
        ? textOf(whole)
        : joined([
            textOf(whole.head),
            ...whole.templateSpans.flatMap((span) => [
              interpolated(span.expression),
              textOf(span.literal),
            ]),
          ]);
    let text;
    if (ts.isStringLiteralLike(node)) {
      text = node.text;
    } else if (ts.isTemplateExpression(node)) {
      text = template(node, (part) => part.text);
    } else if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === "String.raw") {
      text = template(node.template, (part) => part.rawText.replace(/\r\n?/g, "\n"));
    } else if (isSum(node)) {
      text = joined(this.termsOf(node).map(inner));
    } else if (isMember(node, "source")) {
      text = this.literalAt(node.expression)?.pattern;
    } else if (ts.isIdentifier(node) && node !== unwrapped(given)) {
      text = inner(node);
    }
    return text?.length > LONGEST ? undefined : text;
  }

  termsOf(node) {
    const terms = [];
    for (; isSum(node); node = unwrapped(node.left)) terms.unshift(node.right);
    return [node, ...terms];
  }

  literalAt(given) {
    const node = this.definitionOf(unwrapped(given));
    if (!ts.isRegularExpressionLiteral(node)) return undefined;
    const end = node.text.lastIndexOf("/");
    return { pattern: node.text.slice(1, end), flags: node.text.slice(end + 1) };
  }

  ingredientsOf(node, seen = new Set()) {
    if (!node || seen.has(node)) return [];
    seen.add(node);
    // Most numbers are sizes and indexes. One that has a name may be a count in the pattern.
    if (ts.isNumericLiteral(node)) return node.parent.initializer === node ? [node.text] : [];
    if (ts.isStringLiteral(node)) return [JSON.stringify(node.text)];
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return [node.getText()];
    const parts = [];
    ts.forEachChild(node, (child) => void parts.push(child));
    const declaration = ts.isIdentifier(node) && this.symbolOf(node)?.valueDeclaration;
    if (declaration?.name && ts.isIdentifier(declaration.name) && !seen.has(declaration.name)) {
      seen.add(declaration.name);
      const loop = declaration.parent.parent;
      parts.push(declaration.initializer, loop && ts.isForOfStatement(loop) && loop.expression);
      if (ts.isBindingElement(declaration))
        parts.push(ts.walkUpBindingElementsAndPatterns(declaration).initializer);
      parts.push(...this.mentionsOf(declaration).flatMap(storesInto));
    }
    if (ts.isPropertyAccessExpression(node) && !seen.has(node.getText())) {
      const member = node.getText();
      seen.add(member);
      const namesakes = (this.mentions.get(node.name.text) ?? []).map((name) => name.parent);
      const stores = (other) =>
        isMember(other, node.name.text) && other.getText() === member ? storesInto(other) : [];
      parts.push(...namesakes.flatMap(stores));
    }
    return parts.flatMap((part) => this.ingredientsOf(part, seen));
  }

  usesBy(call, name, [once, global], flags) {
    if (name === "split") return ["all", "groups"];
    // A sticky regex keeps its place from call to call, but a string's method asks it just once.
    if (flags.includes("g") || (flags.includes("y") && OWN_METHODS.has(name))) return [global];
    const isTest = name === "test" || (["exec", "match"].includes(name) && isOnlyTested(call));
    return [isTest && !this.readsLastMatch ? "search?" : once];
  }

  // What is made of an expression that gives a regex.
  usesOf(node, flags, depth = 0) {
    const { parent } = node;
    if (isWrapper(parent)) return this.usesOf(parent, flags, depth);
    if (ts.isPropertyAccessExpression(parent)) {
      const name = parent.name.text;
      const uses = OWN_METHODS.get(name);
      if (uses) return this.usesBy(parent.parent, name, uses, flags);
      return [name === "source" ? "part" : name === "lastIndex" ? "offset" : "unknown"];
    }
    if (parent.arguments?.[0] === node) {
      if (this.isConstruction(parent)) return ["part"];
      const name = parent.expression.name?.text;
      const uses = STRING_METHODS.get(name);
      if (uses) return this.usesBy(parent, name, uses, flags);
    }
    if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name) || depth > 3)
      return this.mentions.has("source") ? ["unknown", "part"] : ["unknown"];
    const uses = this.mentionsOf(parent).flatMap((name) =>
      isAssigned(name) ? [] : this.usesOf(name, flags, depth + 1),
    );
    const isExported = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
    return isExported ? [...uses, "unknown"] : uses;
  }

  offsetOf(position) {
    return this.isAscii ? position : Buffer.byteLength(this.file.text.slice(0, position));
  }

  piece(text, start, end) {
    const plain = text.replace(LONE_SURROGATE, (half) => "\\u" + half.charCodeAt(0).toString(16));
    return start === undefined
      ? { text: plain }
      : { text: plain, start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  // Its flags and pieces, or its ingredients.
  contentOf(node) {
    if (ts.isRegularExpressionLiteral(node)) {
      const { pattern, flags } = this.literalAt(node);
      return {
        flags,
        pieces: [this.piece(pattern, node.getStart() + 1, node.end - flags.length - 1)],
      };
    }
    const [source, letters] = node.arguments;
    const copied = this.literalAt(source);
    const flags = letters ? this.constant(letters) : (copied?.flags ?? "");
    if (flags === undefined || (!copied && this.constant(source) === undefined))
      return { ingredients: [source, letters].flatMap((given) => this.ingredientsOf(given)) };
    const pieceOf = (term) =>
      ts.isStringLiteralLike(term)
        ? this.piece(term.text, term.getStart() + 1, term.end - 1)
        : this.piece(this.constant(term));
    return {
      flags,
      pieces: copied ? [this.piece(copied.pattern)] : this.termsOf(unwrapped(source)).map(pieceOf),
    };
  }

  regex(node) {
    const content = this.contentOf(node);
    const source = node.arguments?.[0] ?? node;
    const place = content.pieces && !this.literalAt(source) ? this.definitionOf(source) : source;
    const names = [];
    for (let outer = node.parent; outer; outer = outer.parent) {
      if (outer.name) names.push(outer.name.getText());
    }
    return {
      ...content,
      start: this.offsetOf(place.getStart()),
      end: this.offsetOf(place.end),
      name: node.parent.initializer === node ? (names.shift() ?? "") : "",
      scope: names.join("."),
      uses: this.usesOf(node, content.flags ?? ""),
    };
  }

  reply() {
    const regexes = this.candidates.map((node) => this.regex(node));
    const [fault] = this.file.parseDiagnostics;
    if (!fault) return { regexes };
    const { line } = this.file.getLineAndCharacterOfPosition(fault.start);
    const cause = ts.flattenDiagnosticMessageText(fault.messageText, " ");
    const error = `${cause} (by TypeScript ${ts.version}; NERODE_TYPESCRIPT may name the folder of a later one)`;
    return { regexes, error, line: line + 1 };
  }
}

function reply(name) {
  try {
    return new Source(name).reply();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { error: "it is nested too deeply", line: 1 };
  }
}

readline
  .createInterface({ input: process.stdin })
  .on("line", (name) => console.log(JSON.stringify(reply(name))));
