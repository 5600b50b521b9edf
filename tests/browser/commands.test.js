// `--format html` on the command line. These need no browser.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { invar, save } from "./viewer.js";

const asPage = (args, input) => invar([...args, "--format", "html"], input);

for (const [status, ...args] of [
  [0, "check", "invariants/lemma-5.1.inv"],
  [1, "check", "examples/tour/4-assumed.inv"],
  [0, "check", "examples/tour/4-assumed.inv", "--allow-assume"],
  [2, "check", "tests/inputs/errors/syntax.alg"],
  [2, "check", "specs/bakery2.alg"],
  [2, "prove", "no-such-file.inv"],
  [1, "prove", "invariants/second.inv"],
  [3, "prove", "tests/inputs/memory/overflow.alg", "--memory", "tso"],
  [0, "show", "specs/bakery2.alg"],
  [2, "show", "specs/bakery2.alg", "--set", "N=2"],
  [0, "show", "specs/bakery2.alg", "--diagram", "--depth", "2"],
  [3, "show", "specs/bakery2.alg", "--diagram"],
  [2, "show", "specs/first.alg", "--diagram", "--scenario", "p2"],
  [0, "run", "specs/bakery2.alg", "--scenario", "p1, q1"],
  [1, "run", "specs/bakery2.alg", "--scenario", "p1, p3"],
  [2, "run", "specs/bakery2.alg", "--scenario", "r1"],
]) {
  test(`${args.join(" ")} writes a page and exits with ${status}, as text does`, () => {
    const outcome = asPage(args);
    assert.deepEqual([outcome.status, invar(args).status], [status, status]);
    assert.match(outcome.stdout, /^<!DOCTYPE html>\n.*<\/html>\n$/s);
  });
}

test("errors go to standard error too, since the page goes to a file", () => {
  const args = ["check", "tests/inputs/errors/names.alg"];
  assert.equal(asPage(args).stderr, invar(args).stdout);
  assert.equal(asPage(["check", "invariants/second.inv"]).stderr, "");
});

test("the same input gives the same bytes, whatever the terminal's options", () => {
  const args = ["check", "invariants/third.inv"];
  assert.equal(asPage(args).stdout, asPage([...args, "--ascii", "--color", "always"]).stdout);
});

test("a scenario may come from standard input", () => {
  assert.match(asPage(["run", "specs/bakery2.alg"], "p1\nq1\n").stdout, /<h3>2 steps<\/h3>/);
});

test("prove still emits its lemmas", () => {
  const lemmas = save("lemmas.inv", "");
  assert.equal(asPage(["prove", "invariants/lemma-5.1-as-printed.inv", "--emit", lemmas]).status, 0);
  assert.match(fs.readFileSync(lemmas, "utf8"), /invariant found1: /);
});

test("the analyses that have no page say so", () => {
  for (const flag of ["--lcr", "--accesses", "--precedence"]) {
    const outcome = asPage(["show", "specs/bakery2.alg", flag]);
    assert.equal(outcome.status, 2);
    assert.match(outcome.stderr, /have no `--format html`/);
  }
});

test("a large instance gives the same page whichever core proves it", () => {
  const args = ["check", "invariants/bakery.inv", "--set", "N=12", "--timeout", "300"];
  const [first, second] = [asPage(args), asPage(args)];
  assert.equal(first.status, 0);
  assert.equal(first.stdout, second.stdout);
  assert.match(first.stdout, /goes through trivially/);
});
