// One browser for the tests of a file. A test fails if its pages cause any incident.
import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { Viewer } from "./viewer.js";

export const viewer = await Viewer.start();
afterEach(() => assert.deepEqual(viewer.incidents.splice(0), []));
after(() => viewer.stop());
