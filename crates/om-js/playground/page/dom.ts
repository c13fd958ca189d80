/** Builds the page from elements and text nodes. No string is ever parsed as HTML. */

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Element;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(
  text: string,
  onClick: (clicked: HTMLButtonElement) => void,
  label?: string,
): HTMLButtonElement {
  const made = element("button", "", text);
  if (label) made.setAttribute("aria-label", label);
  made.addEventListener("click", () => onClick(made));
  return made;
}

/** A message of the toolkit, with what it quotes in backticks set as code. */
export function prose(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/** Copies `text`, and says so on the button that was pressed. */
export async function copy(text: string, pressed: HTMLElement): Promise<void> {
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that is served without TLS has no `navigator.clipboard`.
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    isCopied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
  }
  const usual = (pressed.dataset["usual"] ??= pressed.textContent ?? "");
  pressed.textContent = byId("status").textContent = isCopied ? "Copied" : "Refused";
  setTimeout(() => {
    pressed.textContent = usual;
    byId("status").textContent = "";
  }, 1500);
}
