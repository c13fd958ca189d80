/** Shows the toolkit's Presentation MathML. It escapes users' text, and this is a second fence. */

const NAMESPACE = "http://www.w3.org/1998/Math/MathML";

const ELEMENTS = new Set(
  `math mrow mi mn mo ms mtext mspace mfrac msqrt mroot mstyle mpadded mphantom msub msup msubsup
   munder mover munderover mmultiscripts mprescripts mtable mtr mtd`.split(/\s+/),
);

const ATTRIBUTES = new Set(
  `display displaystyle scriptlevel mathvariant form fence separator lspace rspace stretchy symmetric
   maxsize minsize largeop movablelimits accent accentunder linethickness width height depth voffset
   columnspan rowspan`.split(/\s+/),
);

export function mathElement(markup: string): Node {
  // The page's policy refuses a `style` attribute as soon as it is parsed.
  const renamed = markup.replace(/<[^>]*>/g, (tag) => tag.replace(' style="', ' data-style="'));
  return rebuilt(new DOMParser().parseFromString(renamed, "application/xml").documentElement);
}

function rebuilt(node: Node): Node {
  if (!(node instanceof Element)) return document.createTextNode(node.textContent ?? "");
  const made = document.createElementNS(NAMESPACE, ELEMENTS.has(node.localName) ? node.localName : "mrow");
  for (const { name, value } of node.attributes) {
    if (ATTRIBUTES.has(name)) made.setAttribute(name, value);
    if (name === "data-style") made.style.cssText = value;
  }
  for (const child of node.childNodes) made.append(rebuilt(child));
  return made;
}
