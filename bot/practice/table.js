document.getElementById("channel-picker").addEventListener("change", (event) => {
  window.location.search = `?channel=${event.target.value}`;
});

// Enter picks the highlighted suggestion. Once that is already in the field, it should send.
document.addEventListener("keydown", (event) => {
  const suggestion = document.querySelector(".command-suggestion.is-active");
  if (event.key === "Enter" && suggestion && suggestion.dataset.value === event.target.value) {
    event.preventDefault();
    event.stopPropagation();
    document.getElementById("channel-composer").requestSubmit();
  }
}, true);

// Follow the newest message, which simcord stops doing when the tracker above it grows.
const messages = document.getElementById("channel-message-list");
let newest = null;
new MutationObserver(() => {
  if (messages.lastElementChild === newest) return;
  newest = messages.lastElementChild;
  if (!document.getElementById("history-newer").hidden) return;
  requestAnimationFrame(() => newest?.scrollIntoView({ block: "end" }));
}).observe(messages, { childList: true });
