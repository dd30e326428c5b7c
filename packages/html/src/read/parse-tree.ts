// The HTML standard's parser searches the open elements at many tags, and reopens unclosed ones in every block. Both can
// take time and memory that grow with the square of the input, so parse5's steps are counted here.
//
// parse5 marks `Parser` and `Tokenizer` as internal, and its public API cannot stop at an element with too many
// attributes. So the manifests pin its exact version. Check this file against its source before you raise that.
import {
  type DefaultTreeAdapterMap,
  defaultTreeAdapter,
  type DefaultTreeAdapterTypes as Dom,
  Parser,
  Tokenizer,
} from "parse5";

const FREE_STEPS = 2 ** 22;
const STEPS_A_CHARACTER = 64;
/** What a new element counts for. One for every three characters is the most that HTML can state outright. */
const STEPS_AN_ELEMENT = 128;
/** A native search of a list passes this many items in the time of one step. */
const ITEMS_A_STEP = 16;
const MAX_ATTRIBUTES = 1000;

function countingAdapter(steps: number): typeof defaultTreeAdapter {
  const base = defaultTreeAdapter;
  let depth = 0;
  const charge = (count: number): void => {
    steps -= count;
    if (steps < 0) throw new RangeError("The HTML exceeds the htmlNesting limit: too many of its elements stay open");
  };
  function counted<First, Rest extends unknown[], Result>(
    method: (first: First, ...rest: Rest) => Result,
    costOf: (first: NoInfer<First>) => number,
  ): (first: First, ...rest: Rest) => Result {
    return (first, ...rest) => {
      charge(costOf(first));
      return method.call(base, first, ...rest);
    };
  }
  const siblings = (parent: Dom.ParentNode | null): number => (parent?.childNodes.length ?? 0) / ITEMS_A_STEP;
  return {
    ...base,
    createElement(name, space, attributes) {
      // The readers go through the attributes of each copy of an element that is reopened.
      charge(attributes.reduce((steps, { value }) => steps + 1 + value.length / ITEMS_A_STEP, STEPS_AN_ELEMENT));
      return base.createElement(name, space, attributes);
    },
    getNamespaceURI: counted(base.getNamespaceURI, () => 1),
    getTagName: counted(base.getTagName, () => 1),
    getAttrList: counted(base.getAttrList, ({ attrs }) => 1 + attrs.length),
    adoptAttributes: counted(base.adoptAttributes, ({ attrs }) => attrs.length),
    insertBefore: counted(base.insertBefore, siblings),
    insertTextBefore: counted(base.insertTextBefore, siblings),
    detachNode: counted(base.detachNode, ({ parentNode }) => siblings(parentNode)),
    insertText: counted(base.insertText, () => depth / ITEMS_A_STEP / ITEMS_A_STEP),
    onItemPush() {
      depth++;
    },
    onItemPop() {
      depth--;
    },
  };
}

/** Made when it is first needed, so that importing this loads no parser. */
let LimitedTokenizer: typeof Tokenizer | undefined;

/** Parses a document, in time and memory that grow in step with its length. One that needs more throws. */
export function parseTree(html: string): Dom.Document {
  LimitedTokenizer ??= class extends Tokenizer {
    protected override _leaveAttrName(): void {
      if ((this.currentToken as { attrs: unknown[] }).attrs.length >= MAX_ATTRIBUTES) {
        throw new RangeError(`An element exceeds the htmlAttributes limit of ${MAX_ATTRIBUTES}`);
      }
      super._leaveAttrName();
    }
  };
  const treeAdapter = countingAdapter(FREE_STEPS + STEPS_A_CHARACTER * html.length);
  const parser = new Parser<DefaultTreeAdapterMap>({ treeAdapter });
  parser.tokenizer = new LimitedTokenizer(parser.options, parser);
  parser.tokenizer.write(html, true);
  return parser.document;
}

/** A fragment is read as a body, because parse5's own `parseFragment` takes quadratic time over many siblings. */
export function parseFragment(html: string): Dom.Document {
  return parseTree(`<!doctype html><body>${html}`);
}
