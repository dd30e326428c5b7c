import axe from "axe-core";

/** The rules of accessibility that a page breaks, each with the first element that does. */
export async function faultsOf(page) {
  await page.evaluate(`${axe.source};0`);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
