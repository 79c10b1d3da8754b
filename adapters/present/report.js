"use strict";
for (const section of document.querySelectorAll("section")) {
  const body = section.querySelector("tbody");
  const filter = section.querySelector("input");
  const headings = [...section.querySelectorAll("th")];
  const rows = [...body.rows].map((element) => {
    const cells = [...element.cells].map((cell) => cell.textContent);
    return { element, cells, text: cells.join("\n").toLowerCase() };
  });

  const show = () => {
    const words = filter.value.toLowerCase().split(/\s+/);
    const shown = rows.filter((row) => words.every((word) => row.text.includes(word)));
    const fragment = document.createDocumentFragment();
    body.replaceChildren();
    for (const row of shown) fragment.append(row.element);
    body.append(fragment);
    const of = shown.length < rows.length ? ` of ${rows.length}` : "";
    section.querySelector(".count").textContent = `${shown.length}${of} rows`;
  };
  filter.addEventListener("input", show);

  const collator = new Intl.Collator("en", { numeric: true });
  // Words in a column of numbers, such as "exact", sort below every number.
  const number = (text) => (Number.isNaN(parseFloat(text)) ? -Infinity : parseFloat(text));
  headings.forEach((heading, i) => {
    const numeric = heading.classList.contains("number");
    heading.addEventListener("click", () => {
      const rising = heading.getAttribute("aria-sort") !== "ascending";
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", rising ? "ascending" : "descending");
      const order = numeric ? (a, b) => number(a) - number(b) || 0 : collator.compare;
      rows.sort((a, b) => order(a.cells[i], b.cells[i]) * (rising ? 1 : -1));
      show();
    });
  });
}
