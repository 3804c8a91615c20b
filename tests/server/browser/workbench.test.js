import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { assertFits, assertUneventful, browser, page, serve, shows, situate, SOURCE, WORK } from "./setting.js";

const farm = ["--ontology", `${SOURCE}/ontologies/farm.ttl`];
const markup = [...farm, "--ontology", `${SOURCE}/tests/server/browser/markup.ttl`];
const thirtyWords =
  "Die Bäuerin, die seit vielen Jahren für die Molkerei in Essen arbeitet, füttert am frühen " +
  "Morgen die Kühe, und das alte Pferd frisst hinter dem kleinen Stall das frische Heu.";
const markupText = "😀 The zebra eats the hay. The cow sees <img src=x onerror=alert(1)> & </svg><script>a()</script>.";
const markupName = "<img src=x onerror=alert(2)>.txt";

const farmTexts = ["bauernhof", "farm", "nachrichten", "news"].map((name) => `data/examples/${name}.txt`);
const tale = ["data/examples/maerchen.txt", "--pipeline", "characters"];
situate(SOURCE, "annotate", ...farmTexts, ...farm, "-j", "1", "-o", `${WORK}/farm.ttl`);
situate(SOURCE, "annotate", ...tale, "-o", `${WORK}/tale.ttl`);
writeFileSync(`${WORK}/${markupName}`, markupText);
situate(WORK, "annotate", markupName, "--from", "text", "--lang", "en", ...markup, "-o", "markup.ttl");
const examples = await serve("farm.ttl", "tale.ttl", ...farm);
const marked = await serve("markup.ttl", "--lang", "en", ...markup);

afterEach(assertUneventful);
after(() => {
  examples.stop();
  marked.stop();
  return browser.close();
});

/** @param {string} name */
const tab = (name) => page.locator("nav").getByText(name).click();

/** @param {string} text */
async function parse(text) {
  await page.getByRole("textbox", { name: "Sentence" }).fill(text);
  await page.keyboard.press("Enter");
}

/** @param {string} query */
async function runQuery(query) {
  await page.locator("#query-text").fill(query);
  await page.getByRole("button", { name: "Run" }).click();
}

test("a sentence has a tree, arcs, signs, terms, facts and Turtle", async () => {
  await page.goto(examples.address);
  await parse(thirtyWords);
  await shows(".fact", /Bäuerin füttert Kühe/);
  await shows("#sentence li", /Molkerei → Molkerei/);
  await shows("#turtle", "nif:isString");
  assert.equal(await page.locator("#sentence [data-arc]").count(), 35); // With the marks, and two words in "am".
  const overlaps = await page.locator("#sentence .picture").evaluateAll((pictures) =>
    pictures.flatMap((picture) => {
      const boxes = [...picture.querySelectorAll(".form, .relation")].map((text) => text.getBoundingClientRect());
      const meet = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
        a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.filter((box) => boxes.some((other) => meet(box, other)));
    }),
  );
  assert.equal(overlaps.length, 0);
  await assertFits("sentence");
  await page.locator("#sentence [data-sign]", { hasText: "Kühe" }).first().click();
  await shows("#sign", /lemmaKuh.*case acc/);
  await assertFits("sign");
  await page.locator("#sign").getByRole("button", { name: "füttert" }).click();
  await shows("#sign", "lemmafüttern");
});

test("readings stand side by side, with only the exceptions that separate them", async () => {
  await page.getByText("Why this one?").click();
  await shows(".verdict", /Readings? \d/);
  await assertFits("readings-long");
  await parse("Das Gras frisst die Kuh.");
  await shows(".verdict", /Reading 1 is cheaper.*rdfs:domain/);
  const sides = await page.locator(".sides > .card").allInnerTexts();
  assert.match(sides[0] ?? "", /Gras NOUN, obj/);
  assert.match(sides[1] ?? "", /Gras NOUN, nsubj[^]*rdfs:range/);
  assert.doesNotMatch(sides.join(), /as det of/);
  const [left = 0, right = 0] = sides.map((side) => Number(/pays (\S+)/.exec(side)?.[1]));
  await shows(".verdict", `by ${(right - left).toFixed(2)}`);
  await assertFits("readings");
});

test("the corpus has its terms and characters marked, and leads to a parse", async () => {
  await tab("Corpus");
  await shows("#passage a.term", "Kuh");
  assert.equal(await page.locator(".running p").count(), 3);
  await page.locator("#documents a", { hasText: "maerchen" }).click();
  await page.locator(".cast button", { hasText: "Fuchs" }).click();
  await shows(".running .character.muted", "Tochter");
  await shows(".running .character:not(.muted)", /^er$/);
  await page.locator(".cast button", { hasText: "Fuchs" }).click();
  await assertFits("corpus");
  await page.locator("#documents a", { hasText: "nachrichten" }).click();
  await shows(".running .name", "Anna Keller");
  await page.getByLabel("Find a document").fill("NEWS");
  await page.locator("#documents a", { hasText: "bauernhof" }).waitFor({ state: "detached" });
  await page.locator("#documents a").click();
  await page.locator(".sentence", { hasText: "should be finished" }).dispatchEvent("click");
  await shows("#sentence .form", "finished");
});

test("the hierarchy counts the hits below a term", async () => {
  await tab("Ontology");
  await shows("#terms a", /^Pflanze2$/);
  const toggle = page.getByLabel("Terms below Pflanze");
  if ((await toggle.getAttribute("aria-expanded")) !== "true") await toggle.click();
  await shows("#terms .below a", /^Gras1$/);
  await page.locator("#terms a", { hasText: "Pflanze" }).click();
  await shows("#term h2", "2 hits");
  assert.deepEqual(await page.locator("#term mark").allInnerTexts(), ["Gras", "Heu"]);
  await assertFits("ontology");
  await page.locator("#term .source a").first().click();
  await shows(".wanted", "Die Kuh frisst das Gras.");
  await page.goBack();
  await page.getByLabel("Find a term").fill("red cl");
  await shows("#terms a", "roter Klee");
});

test("a query of the cookbook shows its hits in their sentences, and can be downloaded", async () => {
  await tab("Query");
  await page.getByLabel("Cookbook").selectOption("subject-verb-object");
  const row = page.locator("tr", { hasText: "fressen" });
  await row.waitFor();
  assert.deepEqual(await row.locator("mark").allInnerTexts(), ["Kuh", "frisst", "Gras"]);
  await assertFits("query");
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
  assert.match(readFileSync(await download.path(), "utf8"), /^subject,verb,object\r\n[^]*Kuh,fressen,Gras/);

  await page.getByLabel("Cookbook").selectOption("animals");
  await shows("th", "for example");
  await shows("mark", "Pferd");
  await runQuery("SELECT * { ?word sit:form ?form }");
  await page.getByRole("button", { name: "More rows" }).click();
  await shows("#row-count", "The first 100 rows");
  await runQuery("SELECT * { ?broken }");
  await shows(".problem", "query:1:");
});

/** @param {string} question */
async function ask(question) {
  await page.getByLabel("Question").fill(question);
  await page.keyboard.press("Enter");
}

test("a question is answered with its sentences, and a fragment follows on it", async () => {
  await tab("Ask");
  await ask("Wer frisst Gras?");
  await shows(".answer", "Kuh");
  await ask("Und Heu?");
  await shows("#turns .card", /Understood as.*Heu/);
  await ask("Wer frisst Blorks?");
  await shows("#turns mark", "Blorks");
  await page.getByText("How it was answered").first().click();
  await shows("#turns pre", "SELECT");
  await assertFits("ask");
  await page.locator("#turns .line a").first().click();
  await shows(".wanted", "Die Kuh frisst das Gras.");
});

test("markup in text, labels and IRIs stays text in each view", async () => {
  await page.goto(marked.address);
  await parse(markupText);
  await shows("#sentence li a", "<img src=x onerror=alert('label')>");
  await assertUneventful();
  await page.locator("#sentence > .choice a").nth(1).click();
  await shows("#sentence .form", "<");
  await tab("Readings");
  await shows("#readings .form", "img");
  await tab("Corpus");
  await shows("#documents", markupName);
  await shows("#passage", markupText);
  await page.locator("#passage a.term").getByText("zebra", { exact: true }).click();
  await shows("#term", "<script>alert('comment')</script>");
  await shows("#term dd", "javascript:alert('iri')//&lt;img/src=x&gt;");
  await shows("#terms", "<img src=x onerror=alert('parent')>");
  assert.equal(await page.locator("#term a[href^=http]").count(), 2);
  await tab("Query");
  await runQuery("SELECT * { ?s nif:isString|rdfs:seeAlso|itsrdf:taClassRef ?o }");
  await shows("td", markupText);
  await shows("td", "javascript:alert('link')");
  await tab("Ask");
  await ask("<img src=x onerror=alert(3)>?");
  await shows("#turns .card", "<img src=x onerror=alert(3)>?");
  await ask("Who eats hay?");
  await shows("#turns .line", "The zebra eats the hay.");
});

test("linked text stands alone, and leads from a term to its entry and neighbours", async () => {
  situate(SOURCE, "annotate", ...tale, "-o", `${WORK}/tale.html`);
  await page.goto(`file://${WORK}/tale.html`);
  await shows(".cast", "Fuchs");
  await assertFits("linked-tale");

  situate(SOURCE, "annotate", ...farmTexts, ...farm, "-j", "1", "-o", `${WORK}/examples.html`);
  await page.goto(`file://${WORK}/examples.html`);
  await page.locator(".term", { hasText: "Kuh" }).click();
  await shows(".entry:target", /farm#Cow.*BroaderTier.*NarrowerBerta.*Beside itZiege/);
  await assertFits("linked-text");
  await page.locator(".entry:target a", { hasText: "Tier" }).click();
  await shows(".entry:target", "farm#Animal");

  situate(WORK, "annotate", markupName, "--from", "text", "--lang", "en", ...markup, "-o", "markup.html");
  await page.goto(`file://${WORK}/markup.html`);
  assert.equal(await page.title(), markupName);
  await shows("article p", markupText);
  await page.locator(".term").getByText("zebra", { exact: true }).click();
  await shows(".entry:target", "<script>alert('comment')</script>");
  assert.deepEqual(await page.locator(".entry:target a[href^=http]").allInnerTexts(), [
    "https://example.org/zebra?a='b'&c",
    'https://example.org/"><img src=x>',
  ]);
});

test("a tree in SVG is well formed, and its words stay text", async () => {
  const words = ["<", "a", ">", "&", "</svg>", '"', "<script>a()</script>"];
  writeFileSync(`${WORK}/tree.svg`, situate(WORK, "parse", "--from", "tokens", "--svg", "--arcs", words.join(" ")));
  await page.goto(`file://${WORK}/tree.svg`);
  assert.deepEqual((await page.locator(".form").allTextContents()).slice(0, 14), [...words, ...words]);
});
