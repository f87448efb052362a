// The page's elements. Whatever a user has named goes in as text.
import type { Table } from "../pictures/report-content.js";

export function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function withText(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** Each choice has a value and a label. */
export function offer(id: string, choices: string[][], chosen: string = choices[0]?.[0]): HTMLSelectElement {
  const select = element<HTMLSelectElement>(id);
  select.replaceChildren(...choices.map(([value, label = value]) => new Option(label, value, false, value === chosen)));
  return select;
}

export function tableOf({ caption, rows }: Table): HTMLTableElement {
  const table = document.createElement("table");
  table.append(withText("caption", caption));
  rows.forEach((cells, row) =>
    table.insertRow().append(...cells.map((cell) => withText(row === 0 ? "th" : "td", cell))),
  );
  return table;
}

/** Returns what asks for a new picture. Requests that come while one is drawn are served together. */
export function picture(id: string, draw: () => Promise<string>, delayMilliseconds: number = 0): () => void {
  let timer: number | undefined;
  let latest = 0;
  const show = async (request: number): Promise<void> => {
    const svg = new DOMParser().parseFromString(await draw(), "image/svg+xml").documentElement;
    if (request === latest) element(id).replaceChildren(svg);
  };
  return () => {
    clearTimeout(timer);
    timer = setTimeout((request: number) => void show(request), delayMilliseconds, ++latest);
  };
}
