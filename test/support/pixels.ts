/** The colours of a page's screenshot at some `[x, y]`, as `#rrggbb`. */
export async function pixelsOf(page, points) {
  const picture = (await page.screenshot()).toString("base64");
  return page.evaluate(
    async ([data, some]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const hex = (value) => value.toString(16).padStart(2, "0");
      return some.map(([x, y]) => `#${Array.from(context.getImageData(x, y, 1, 1).data.slice(0, 3), hex).join("")}`);
    },
    [picture, points],
  );
}

/** How many pixels' worth of an element's screenshot are dark. */
export async function inkOf(page, locator) {
  const picture = (await locator.screenshot()).toString("base64");
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.reduce((ink, value, at) => (at % 4 === 1 ? ink + (255 - value) / 255 : ink), 0);
  }, picture);
}
