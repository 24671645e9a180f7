// Searches and filters the claims. Without it the page is whole, and the controls stay hidden.
const form = document.querySelector("form");
const cards = [...document.querySelectorAll("article")];
const plain = (text) => text.toLowerCase().replaceAll("−", "-");
const words = new Map(cards.map((card) => [card, plain(card.textContent)]));

function filter() {
  const sought = plain(form.elements.search.value).split(/\s+/).filter(Boolean);
  const verdicts = new FormData(form).getAll("verdict");
  const isFiltered = sought.length + verdicts.length > 0;
  for (const card of cards) {
    const hasVerdict = !verdicts.length || verdicts.includes(card.className);
    card.hidden = !(hasVerdict && sought.every((word) => words.get(card).includes(word)));
  }
  for (const group of document.querySelectorAll(".family-of-claims, .fold")) {
    group.hidden = !group.querySelector("article:not([hidden])");
    if (group.matches(".fold")) group.open = isFiltered;
  }
  const shown = cards.filter((card) => !card.hidden).length;
  form.elements.count.value = isFiltered ? `${shown} of ${cards.length}` : "";
}

// A link to a claim must arrive, even if the claim is filtered out or folded away.
function reveal(hash) {
  const card = document.getElementById(hash.slice(1));
  if (card?.closest("[hidden]")) {
    form.reset();
    filter();
  }
  const fold = card?.closest(".fold");
  if (fold) fold.open = true;
  return card;
}

form.hidden = false;
form.addEventListener("input", () => {
  filter();
  const claims = document.getElementById("-claims");
  if (claims.getBoundingClientRect().top < 0) claims.scrollIntoView();
});
form.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("click", (event) => reveal(event.target.closest('a[href^="#"]')?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash)?.scrollIntoView());
reveal(location.hash)?.scrollIntoView();
