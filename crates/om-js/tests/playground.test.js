import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";

import { launch, serve } from "./browser.js";

const root = join(import.meta.dirname, "../../..");
const url = await serve(join(root, "target/web"));
const browser = await launch();
const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
after(() => browser.close());

/** Errors on the console, which include breaches of the page's policy, and requests for anything else. */
const complaints = [];
context.on("console", (message) => complaints.push(message.text()));
context.on("weberror", (error) => complaints.push(error.error().message));
context.on(
  "request",
  (request) =>
    request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || complaints.push(request.url()),
);
afterEach(() => assert.deepEqual(complaints.splice(0), []));

const page = await context.newPage();
page.setDefaultTimeout(60_000);
await page.goto(url);

const idle = (on = page) => on.waitForSelector("body:not([data-busy])");
const text = (selector, on = page) => on.locator(selector).textContent();
const named = (name) => page.getByRole("button", { name, exact: true });
const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

async function fill(selector, value) {
  await page.fill(selector, value);
  await idle();
}

/** Starts afresh, as a link does. */
async function enter(formula) {
  await page.evaluate(
    (q) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(), { once: true });
        location.hash = new URLSearchParams({ q, fresh: Math.random() });
      }),
    formula,
  );
  await idle();
}

async function drop(name, bytes) {
  await page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...bytes]],
  );
  await page.waitForURL((address) => address.hash.includes(`file=${name}`));
  await idle();
}

/** How many pieces of the curve are more than a dot. */
async function pieces() {
  return (await page.getAttribute("#plot .curve", "d")).split("M").filter((piece) => piece.includes("L"))
    .length;
}

test("a formula shows its format, looks, value, tree and other formats", async () => {
  await enter("");
  assert.equal(await page.isVisible("#results"), false);
  await fill("#input", "\\frac{a}{b} + 1");
  assert.equal(await text("#from :checked"), "LaTeX");
  assert.equal(await text("#typeset mfrac"), "ab");
  assert.equal(await page.isVisible("#plot"), false);
  await fill("#variables [name=a]", "1");
  assert.equal(await text("#along"), "b");
  await fill("#variables [name=b]", "3");
  assert.equal(await text("#value"), "43≈ 1.3333333333333333");
  assert.deepEqual(await page.locator("#tree code").allTextContents(), ["plus", "divide", "a", "b", "1"]);
  assert.equal(await page.locator("#outputs li > button").count(), 22);
  await named("Copy Popcorn").click();
  assert.equal(await clipboard(), "$a / $b + 1");
});

test("the value is that of the formula as it is shown", async () => {
  await enter("f(3) + \\pi");
  await fill("#variables [name=f]", "2");
  assert.equal(await text("#value"), "It has no value.");
  await fill("#variables [name=f]", "lambda[$x -> $x - pi]");
  assert.match(await text("#value"), /^3/);
});

test("code keeps the value that the formula has as it was written", async () => {
  await enter("x^(1/3)");
  assert.equal(await text("[data-format=c] pre"), "cbrt(x)");
});

test("every example has a result and no error", async () => {
  const examples = await page.locator("#examples button").all();
  assert.ok(examples.length > 4);
  for (const example of examples) {
    await example.click();
    await idle();
    assert.equal(await page.locator("#problems .error").count(), 0, await example.textContent());
    assert.ok(await page.isVisible("#plot .curve, #value math >> nth=0"), await example.textContent());
  }
});

test("a plot breaks at poles, jumps and gaps, and nowhere else", async () => {
  const cases = [
    ["sin(3x)", 1],
    ["tanh(1000x)", 1],
    ["root(x, 3)", 1],
    ["y = x^2", 1],
    ["1/x", 2],
    ["1/(x - 0.013)", 2],
    ["tan(x)", 5],
    ["sqrt(x^2 - 1)", 2],
    ["floor(x + 0.3)", 11],
    ["abs(x - 0.013)/(x - 0.013)", 2],
    ["sqrt(-1 - x^2)", 0],
  ];
  for (const [formula, count] of cases) {
    await enter(formula);
    assert.equal(await pieces(), count, formula);
  }
});

test("errors and ambiguities are underlined in place", async () => {
  const cases = [
    ['["😀",\n nope, $x]', "error", "nope"],
    ["3 + 1/0", "error", "1/0"],
    ["1 + 1/2x", "warning", "1/2x"],
    ["$x +", "error", "+"],
  ];
  for (const [formula, kind, piece] of cases) {
    await enter(formula);
    assert.equal(await text(`#marks mark.${kind}`), piece);
  }
  await enter("x + 1");
  await fill("#variables [name=x]", "(");
  assert.equal(await page.getAttribute("#variables [name=x]", "aria-invalid"), "true");
});

test("the help of an ambiguity is a button", async () => {
  await enter("\\log x");
  await named("Take log to base e").click();
  await idle();
  assert.equal(await text("#problems"), "");
  assert.equal(await text("[data-format=popcorn] pre"), "transc1.ln($x)");
});

test("a dropped model lets one choose a formula, and a link restores all", async () => {
  await drop("enzyme.xml", readFileSync(join(root, "docs/enzyme.xml")));
  const first = await text("#typeset");
  await page.selectOption("#at", { index: 1 });
  await idle();
  assert.notEqual(await text("#typeset"), first);
  await fill("#variables input >> nth=0", "2/7");
  await named("Copy link").click();
  const other = await context.newPage();
  await other.goto(await clipboard());
  await idle(other);
  assert.equal(await other.inputValue("#input"), await page.inputValue("#input"));
  for (const part of ["#typeset", "#value"]) assert.equal(await text(part, other), await text(part));
  await other.close();
});

test("binary files and other encodings are read", async () => {
  await drop("seven.omb", [0x18, 1, 7, 0x19]);
  assert.deepEqual([await text("#from :checked"), await text("#value")], ["OpenMath binary", "7"]);
  await drop("wide.pop", Buffer.from('\ufeff["é",\r\n1/0]', "utf16le"));
  assert.equal(await text("#marks mark.error"), "1/0");
});

test("a damaged link says so", async () => {
  await page.goto(`${url}#packed=zzzz`);
  await page.getByText("the link is damaged").waitFor();
});

test("typing supersedes slow work, and deep input is an error", async () => {
  await enter("1");
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await page.fill("#input", "while true do 1 endwhile");
  await page.getByText("Working").waitFor();
  await fill("#input", "6 * 7");
  assert.deepEqual([await text("#value"), workers.length], ["42", 1]);
  await fill("#input", `${"sin(".repeat(5000)}1${")".repeat(5000)}`);
  assert.match(await text("#problems"), /nesting is deeper/);
  await fill("#input", "6 * 8");
  assert.equal(await text("#value"), "48");
});

test("input never becomes markup, and the page can load nothing", async () => {
  const markup = "</mtext></script><img src=x onerror=alert(1)> style='a'";
  for (const formula of [
    `"${markup}"`,
    `1 + "${markup}"`,
    markup,
    `<math><mtext><img src="x"/></mtext></math>`,
  ]) {
    await enter(formula);
    assert.equal(await page.locator("img, main script").count(), 0);
  }
  await enter(`"${markup}"`);
  assert.match(await text("#typeset"), /<img\ssrc=x/);
  const otherOrigin = await serve(join(root, "target/web"));
  assert.equal(
    await page.evaluate(
      (address) =>
        fetch(address, { mode: "no-cors" }).then(
          () => "loaded",
          () => "refused",
        ),
      otherOrigin,
    ),
    "refused",
  );
  assert.match(complaints.splice(0).join(), /Content Security Policy/);
});

test("the keyboard reaches the examples, the variables and the copy buttons", async () => {
  await enter("1");
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    assert.fail(`the keyboard does not reach ${selector}`);
  };
  await page.focus("#input");
  await tabTo("#examples button");
  await page.keyboard.press("Enter");
  await idle();
  await tabTo("#variables input");
  await page.keyboard.type("10");
  await idle();
  assert.equal(await page.inputValue(":focus"), "10");
  await tabTo("#outputs button");
  await page.keyboard.press("Space");
  assert.equal(await clipboard(), await text("[data-format=infix] pre"));
});

test("it works from the disk, on a phone and in the dark", async () => {
  const phone = await context.newPage();
  await phone.setViewportSize({ width: 320, height: 640 });
  await phone.goto(pathToFileURL(join(root, "target/web/index.html")).href);
  for (const example of await phone.locator("#examples button").all()) {
    await example.click();
    await idle(phone);
    assert.equal(
      await phone.evaluate(() => document.documentElement.scrollWidth),
      320,
      await example.textContent(),
    );
  }
  assert.ok(await phone.isVisible("#typeset math"));
  const brightness = () =>
    phone.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  assert.ok((await brightness()) > 200);
  await phone.emulateMedia({ colorScheme: "dark" });
  assert.ok((await brightness()) < 50);
  await phone.close();
});
