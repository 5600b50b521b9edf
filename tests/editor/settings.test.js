import assert from "node:assert/strict";
import test from "node:test";
import { Editor, shipped } from "./support/editor.js";
import { bakery, searchForLong, slow } from "./support/samples.js";

const counter = `const N ← 2
integer x ← 0
process p(i in 1..N)
  p1: x ← x + 1
invariant sum: x + #p1 = N
invariant few: x ≤ 2
`;
const configure = (editor, settings) => editor.notify("workspace/didChangeConfiguration", { settings });

test("constants apply to the files that declare them, and a change checks again", async (t) => {
  const editor = await Editor.start(t, { ...bakery, "a.alg": counter }, { settings: { constants: { N: 3 } } });
  await editor.open("strong.inv");
  await (await editor.open("a.alg")).settled();
  assert.ok(editor.marks("a.alg").includes("false: few: x ≤ 2"));
  assert.deepEqual(editor.marks("strong.inv"), []);
  await configure(editor, { invar: { constants: { N: 1 } } });
  await editor.settled(() => editor.marks("a.alg").length === 0);
  assert.match(await editor.hover("a.alg", "few"), /✓ few[^]*This is for N = 1\./);
  await configure(editor, { constants: {}, all: ["N"] });
  await editor.settled(() => editor.marks("a.alg").length > 0);
  assert.match(editor.diagnostics("a.alg").at(-1).message, /false for N = 3/);
});

test("settings are asked for, if the editor can answer", async (t) => {
  const capabilities = { workspace: { configuration: true } };
  const text = `${shipped("specs/peterson.alg")}\ninvariant ME: mutual exclusion\n`;
  const editor = await Editor.start(t, {}, { capabilities, configuration: { memory: "tso" } });
  const isFalse = () => editor.marks("a.alg").includes("false: ME: mutual exclusion");
  await (await editor.open("a.alg", text)).settled(isFalse);
  editor.configuration = {};
  await configure(editor, null);
  await editor.settled(() => !isFalse());
  assert.ok(editor.marks("a.alg").includes("not-inductive: ME: mutual exclusion"));
});

test("a wrong setting is named and keeps its default", async (t) => {
  const settings = { memory: "weak", buffer: 0, constants: { N: "3" }, timeot: 1, path: "invar", trace: {} };
  const editor = await Editor.start(t, { "a.alg": counter }, { settings });
  await (await editor.open("a.alg")).settled();
  assert.deepEqual(editor.marks("a.alg"), []);
  assert.deepEqual(editor.warnings, [
    "invar's setting `buffer` takes a whole number from 1 to 64, not 0",
    'invar\'s setting `constants` takes names with whole numbers, as in {"N": 5}, not {"N":"3"}',
    'invar\'s setting `memory` takes atomic, load-store, safe or tso, not "weak"',
    "invar has no setting `timeot`; did you mean `timeout`?",
  ]);
});

test("the server takes every setting of the extension, at its default and at each choice", async (t) => {
  const { properties } = JSON.parse(shipped("editors/vscode/package.json")).contributes.configuration;
  const editor = await Editor.start(t);
  for (const [key, { default: usual, enum: choices = [], minimum, maximum }] of Object.entries(properties)) {
    const name = key.replace("invar.", "");
    for (const value of [usual, ...choices, minimum, maximum]) await configure(editor, { invar: { [name]: value } });
    await editor.roundTrip();
    assert.deepEqual(editor.warnings, [], key);
    await configure(editor, { invar: { [name]: "nonsense" } });
    await editor.roundTrip();
    assert.equal(editor.warnings.splice(0).length, name === "path" ? 0 : 1, key);
    assert.ok(shipped("docs/editors.md").includes(name), key);
  }
});

test("without hints, neither a hover nor a fix gives the invariant away", async (t) => {
  const editor = await Editor.start(t, bakery, { settings: { hints: "none" } });
  await (await editor.open("weak.inv")).settled();
  assert.match(await editor.hover("weak.inv", "A:"), /A is not kept/);
  assert.doesNotMatch(await editor.hover("weak.inv", "A:"), /≥ 0/);
  assert.deepEqual(await editor.actions("weak.inv", "A:"), []);
});

test("a claim that runs out of time is never shown as proved", async (t) => {
  const editor = await Editor.start(t, {}, { settings: { ...searchForLong, timeout: 0.001 } });
  await (await editor.open("slow.alg", slow)).settled();
  assert.ok(editor.diagnostics("slow.alg").some(({ severity }) => severity <= 2));
  assert.doesNotMatch(await editor.hover("slow.alg", "far"), /✓/);
});

test("a claim that is unknown is a warning, with the reason", async (t) => {
  const editor = await Editor.start(t, {}, { settings: { maxStates: 10 } });
  await (await editor.open("a.alg", slow.replace("invariant far: x ≠", "reachable far: x ="))).settled();
  const [{ code, severity, message }] = editor.diagnostics("a.alg");
  assert.deepEqual([code, severity], ["unknown", 2]);
  assert.match(message, /^far: unknown \(.+\)$/);
});
