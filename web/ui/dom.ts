/** Strings among the children become text nodes, so nothing received is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** An element that index.html is known to hold. */
export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const node = document.getElementById(id);
  if (!(node instanceof type)) throw new Error(`The page lacks its element "${id}".`);
  return node;
}

/** Leaves equal text alone, which keeps the user's selection and a screen reader's peace. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** For a part of the page that is rebuilt whole, but only when the plain data that it shows is different. */
export function region<Data>(node: HTMLElement, build: (data: Data) => (Node | string)[]): (data: Data) => void {
  let shown: string | undefined;
  return (data) => {
    const next = JSON.stringify(data);
    if (next !== shown) node.replaceChildren(...build(data));
    shown = next;
  };
}

/** Moves no child that is already in its place, so that it keeps its focus and scroll position. */
export function setChildren(parent: HTMLElement, children: HTMLElement[]): void {
  const wanted = new Set<Element>(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Makes one view for each model, on first use, and lets it go with the model. */
export function viewCache<Model extends object, View>(make: (model: Model) => View): (model: Model) => View {
  const views = new WeakMap<Model, View>();
  return (model) => {
    const view = views.get(model) ?? make(model);
    views.set(model, view);
    return view;
  };
}
