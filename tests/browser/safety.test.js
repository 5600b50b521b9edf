// A user's text stays text, and the page needs and allows nothing from outside.
import assert from "node:assert/strict";
import { test } from "node:test";
import { viewer } from "./fixture.js";
import { invar, save, texts } from "./viewer.js";

const markup = "</title></style></script><img src=x onerror=alert(1)><!-- &amp; '";
const fileName = "\"><img src=x onerror=alert(2)>&lt;`\u0007.alg";
const algorithm = `algorithm "${markup}"
integer b ← 0, i ← 1
process p
  loop forever
    p1: await 0<i // "${markup}
    p2: b ← b + 1 // "${markup}
invariant b<i
`;

const foreignElements = (tab) => tab.locator("img, i, script:not([type=module]), [onerror]").count();

test("markup in a title, a comment, a formula and a file's name is shown as typed", async () => {
  const tab = await viewer.open(["check", save(fileName, algorithm)]);
  assert.equal(await tab.title(), markup);
  assert.deepEqual(await texts(tab, "h1"), [markup]);
  assert.ok((await texts(tab, ".about"))[0].endsWith(fileName.replace("\u0007", "?")));
  assert.deepEqual(await texts(tab, ".failure .excerpt code"), [`p2: b ← b + 1 // "${markup}`]);
  assert.match((await texts(tab, ".node.violating"))[0], /violates b ?< ?i/);
  assert.match((await texts(tab, ".caption"))[0], /^b ?< ?i is false/);
  assert.equal(await foreignElements(tab), 0);
});

test("markup in a line with an error, or in a scenario, is shown as typed", async () => {
  let tab = await viewer.open(["check", save(fileName, `integer ${markup}\n`)]);
  assert.equal((await texts(tab, ".excerpt code"))[0], `integer ${markup}`);
  assert.equal(await foreignElements(tab), 0);
  tab = await viewer.open(["run", "specs/bakery2.alg", "--scenario", "<i>p1</i>"]);
  assert.equal((await texts(tab, ".excerpt code"))[0], "<i>p1</i>");
  assert.equal(await foreignElements(tab), 0);
});

test("the policy stops a script, a style or an image that is not the page's own", async () => {
  const added = `<script>document.title = "ran"</script><style>h1 { display: none }</style><img src="beside.svg">`;
  save("beside.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>`);
  const page = invar(["show", "specs/bakery2.alg", "--format", "html"]).stdout;
  const tab = await viewer.show(page.replace("<main>", `<main>${added}`));
  assert.equal(await tab.title(), "Bakery, two processes");
  assert.ok(await tab.locator("h1").isVisible());
  assert.equal(await tab.locator("img").evaluate((image) => image.naturalWidth), 0);
  assert.equal(viewer.incidents.splice(0).filter((text) => /Content Security Policy/.test(text)).length, 3);
});
