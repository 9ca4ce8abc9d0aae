import assert from "node:assert/strict";
import { test } from "node:test";
import { HostSettings } from "./host_settings.ts";

const host = (variables: Record<string, string>) => new HostSettings("den", (name) => variables[name]);

test("A setting comes from its variable, and an empty one is unset", () => {
  const settings = host({ ABLEMESH_ALLOWED_PROGRAMS: "vlc", ABLEMESH_CAMERA: "" });
  assert.deepEqual([settings.setting("allowedPrograms"), settings.setting("camera")], ["vlc", undefined]);
});

test("A secret is filled in as it is, and masked from then on, also in a URL", () => {
  const settings = host({ ABLEMESH_SECRET_DOOR: "a$& b" });
  assert.equal(settings.reveal("key=${secret:door}"), "key=a$& b");
  assert.equal(settings.mask("a$& b or a%24%26%20b"), "*** or ***");
  assert.throws(() => settings.reveal("${secret:gate}"), /"den" has no secret gate. Set ABLEMESH_SECRET_GATE/);
});

test("A secret that contains another is masked whole", () => {
  const settings = host({});
  for (const secret of ["open", "open-sesame", "a"]) settings.reveal(secret);
  assert.equal(settings.mask("said open-sesame"), "said ***");
});
