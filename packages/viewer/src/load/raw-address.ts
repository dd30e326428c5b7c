const PROTOCOLS = ["http:", "https:", "blob:"];

/** Where the link to an element's raw log leads. There is none without an address, or with one that could run code. */
export function rawAddressOf(host: HTMLElement): string | undefined {
  const address = host.getAttribute("raw") || host.getAttribute("src");
  if (!address || !URL.canParse(address, host.baseURI)) return undefined;
  const { protocol, href } = new URL(address, host.baseURI);
  // A page in a file or in an app has a protocol of its own.
  const isOwn = protocol === location.protocol && protocol !== "data:";
  return isOwn || PROTOCOLS.includes(protocol) ? href : undefined;
}
