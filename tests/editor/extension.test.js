// Packages the VS Code extension as docs/editors.md says to, and looks at what a user would install.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { program, root, scratch, shipped } from "./support/editor.js";

/** Stands for any part of VS Code that a test does not care about. */
const anything = new Proxy(class {}, { get: (target, key) => (key === "prototype" ? target[key] : anything) });

function load(file, vscode) {
  const module = { exports: {} };
  const editor = new Proxy(vscode, { get: (target, key) => target[key] ?? anything });
  const require = (name) => (name === "vscode" ? editor : createRequire(file)(name));
  compileFunction(fs.readFileSync(file, "utf8"), ["module", "exports", "require"])(module, module.exports, require);
  return module.exports;
}

test("the extension passes the type checker and is packaged", async (t) => {
  const folder = scratch(t);
  const archive = path.join(folder, "invar.vsix");
  execFileSync("npm", ["run", "package", "--", "--out", archive], { cwd: path.join(root, "editors/vscode"), stdio: "inherit" });
  execFileSync("unzip", ["-q", archive], { cwd: folder });
  const installed = (name) => path.join(folder, "extension", name);
  const { main, version, contributes } = JSON.parse(fs.readFileSync(installed("package.json")));

  await t.test("with every file that it names, and the program's version", () => {
    for (const name of [main, contributes.languages[0].configuration, contributes.grammars[0].path])
      assert.ok(fs.existsSync(installed(name)), name);
    assert.ok(!fs.existsSync(installed("node_modules")));
    assert.ok(execFileSync(program, ["--version"], { encoding: "utf8" }).includes(version));
  });

  await t.test("and leads to the setting when the program is missing", async () => {
    const seen = [];
    const { activate, deactivate } = load(installed(main), {
      window: { createOutputChannel() {}, showErrorMessage: async (message, choice) => (seen.push(message), choice) },
      commands: { registerCommand: (name) => seen.push(name), executeCommand: (_, setting) => seen.push(setting) },
      workspace: { getConfiguration: () => new Map([["path", installed("absent")]]), onDidChangeConfiguration() {} },
    });
    await activate({ subscriptions: [] });
    await deactivate();
    const [command, message, setting] = seen;
    assert.equal(command, contributes.commands[0].command);
    assert.match(message, /^Nothing is checked, because ".*absent lsp" cannot be run/);
    assert.equal(setting, "invar.path");
  });
});

test("the lock files work with any registry", () => {
  for (const folder of ["editors/vscode", "tests/editor"]) assert.doesNotMatch(shipped(`${folder}/package-lock.json`), /"resolved"/);
});
