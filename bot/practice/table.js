document.getElementById("channel-picker").addEventListener("change", (event) => {
  window.location.search = `?channel=${event.target.value}`;
});

// simcord's Enter always picks the highlighted suggestion. It should send when that suggestion is already
// in the field, or is only an optional extra that nobody moved to.
let lastKey = null;
document.addEventListener("keydown", (event) => {
  const arrowed = lastKey === "ArrowDown" || lastKey === "ArrowUp";
  lastKey = event.key;
  const suggestion = document.querySelector(".command-suggestion.is-active");
  if (event.key !== "Enter" || !suggestion) return;
  const unasked = event.target.matches(".command-chip") && !arrowed;
  if (unasked || suggestion.dataset.value === event.target.value) {
    event.preventDefault();
    event.stopPropagation();
    document.getElementById("channel-composer").requestSubmit();
  }
}, true);

// Discord suggests values as soon as an option is opened, and simcord only after a keystroke.
let opened = null;
document.addEventListener("focusin", ({ target }) => {
  if (!target.matches(".command-option-input") || target.value || target === opened) return;
  opened = target;
  queueMicrotask(() => target.dispatchEvent(new Event("input")));
});

// Follow the newest message, which simcord stops doing when the tracker above it grows.
const messages = document.getElementById("channel-message-list");
let newest = null;
new MutationObserver(() => {
  if (messages.lastElementChild === newest) return;
  newest = messages.lastElementChild;
  if (!document.getElementById("history-newer").hidden) return;
  requestAnimationFrame(() => newest?.scrollIntoView({ block: "end" }));
}).observe(messages, { childList: true });
