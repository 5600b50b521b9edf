// Headless Neovim, with editors/neovim/invar.lua installed as docs/editors.md says to.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import test from "node:test";
import { program, root, scratch, shipped } from "./support/editor.js";
import { bakery } from "./support/samples.js";

function neovim(t, path, ...words) {
  const folder = scratch(t, { ...bakery, "config/nvim/plugin/invar.lua": shipped("editors/neovim/invar.lua") });
  const homes = ["config", "cache", "data", "state"].map((name) => [`XDG_${name.toUpperCase()}_HOME`, `${folder}/${name}`]);
  const env = { ...process.env, ...Object.fromEntries(homes), INVAR: path };
  const setup = "lua vim.g.invar_path = vim.env.INVAR; vim.g.invar_settings = { timeout = 600, ascii = true, constants = {} }";
  return spawnSync("nvim", ["--headless", "-n", "--cmd", setup, ...words], { cwd: folder, env, encoding: "utf8", timeout: 600_000 });
}

test("a proof is finished with Neovim's keys", (t) => {
  const { status, stderr, error } = neovim(t, program, "weak.inv", "-S", `${root}/tests/editor/support/neovim.lua`);
  assert.equal(status, 0, error ?? stderr);
  assert.match(stderr, /every step passed/);
});

test("a missing program is reported", (t) => {
  assert.match(neovim(t, "absent-invar", "weak.inv", "-c", "quit").stderr, /Nothing is checked: install invar/);
});
