// A browser that blocks cookies lets the page store nothing.

import { firefoxOptions } from "./browser.js";
import { expect, NOUNS, test } from "./fixtures.js";

const firefoxUserPrefs = { "network.cookie.cookieBehavior": 2 };
test.use({ launchOptions: { ...firefoxOptions, firefoxUserPrefs } });

test("the page starts, says that it cannot save, and offers the download @firefox", async ({
  app,
}) => {
  await expect(app.page.getByRole("alert")).toContainText("Nothing can be saved");
  await app.write(NOUNS);
  await expect(app.forms("Dog")).toHaveText(["dog", "dogs"]);
  await expect(app.page.getByRole("alert")).toContainText("not saved");
  expect((await app.downloaded(() => app.button("Download the theory").click())).text).toContain(
    NOUNS,
  );
});
