// Reads a JSON list of texts, and writes how VS Code's engine divides each with the extension's grammar.
// Columns count characters from 1, as the compiler's do.
const fs = require("fs");
const path = require("path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const extension = path.join(__dirname, "..", "vscode");
const read = (name) => fs.readFileSync(path.join(extension, name), "utf8");

function tokenize(grammar, text) {
  const tokens = [];
  let stack = textmate.INITIAL;
  text.split("\n").forEach((line, index) => {
    const result = grammar.tokenizeLine(line, stack);
    let col = 1;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const text = line.slice(startIndex, endIndex);
      tokens.push({ line: index + 1, col, text, scopes });
      col += [...text].length;
    }
    stack = result.ruleStack;
  });
  return { tokens, open: stack.depth - 1 };
}

async function main() {
  const { languages: [language], grammars: [entry] } = JSON.parse(read("package.json")).contributes;
  const { wordPattern } = JSON.parse(read(language.configuration));
  new RegExp(wordPattern.pattern, wordPattern.flags);
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(read(entry.path), entry.path),
  });
  const grammar = await registry.loadGrammar(entry.scopeName);
  const texts = JSON.parse(fs.readFileSync(0, "utf8"));
  process.stdout.write(JSON.stringify(texts.map((text) => tokenize(grammar, text))));
}

main();
