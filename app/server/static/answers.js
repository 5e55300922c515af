// Shows how each answer is read while it is typed, and saves it as a draft. The form also works without this script.
"use strict";

const form = document.getElementById("answers");
const PAUSE = 350;

// A reload can outrun the last request, so the tab keeps its own copy of what is not yet saved.
const unsent = (field) => `${form.elements.token.value} ${form.elements.round.value} ${field.name}`;

async function send(field, keepalive) {
  const typed = field.value;
  const reading = document.getElementById(`reading-${field.name}`);
  const body = new URLSearchParams({ token: form.elements.token.value, round: form.elements.round.value });
  body.set(field.name, typed);
  try {
    const response = await fetch(form.dataset.preview, { method: "POST", body, keepalive });
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const html = await response.text();
    if (field.value !== typed) return;
    reading.innerHTML = html;
    sessionStorage.removeItem(unsent(field)); // or a reload would undo what was typed since on another device
  } catch {
    reading.textContent = form.dataset.unsaved;
  }
}

const waiting = new Map();

function flush(field) {
  if (!waiting.has(field)) return;
  clearTimeout(waiting.get(field));
  waiting.delete(field);
  send(field, true);
}

if (form) {
  const fields = [...form.querySelectorAll("input.answer:not([readonly])")];
  for (const field of fields) {
    field.addEventListener("input", () => {
      clearTimeout(waiting.get(field));
      waiting.set(field, setTimeout(flush, PAUSE, field));
      sessionStorage.setItem(unsent(field), field.value);
    });
    field.addEventListener("change", () => flush(field));
    // Enter goes on to the next field, so that it does not send the form by accident.
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      (fields[fields.indexOf(field) + 1] || document.getElementById("hand-in")).focus();
    });
    const kept = sessionStorage.getItem(unsent(field));
    sessionStorage.removeItem(unsent(field));
    if (kept !== null && kept !== field.value) {
      field.value = kept;
      field.dispatchEvent(new Event("input"));
    }
  }
  form.addEventListener("submit", () => fields.forEach((field) => sessionStorage.removeItem(unsent(field))));
  window.addEventListener("pagehide", () => fields.forEach(flush));
}
