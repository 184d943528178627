// Streamlit sends a component's code with every reply. So this is all of it, and the page's own
// script and styles come once, in the first reply.

let code, loading;

function styleSheet(textContent) {
  return Object.assign(document.createElement("style"), { textContent });
}

export default async function ({ parentElement, data, setStateValue }) {
  const reply = JSON.parse(new TextDecoder().decode(data));
  code ??= reply.code;
  loading ??= import(URL.createObjectURL(new Blob([code.script], { type: "text/javascript" })));
  const app = parentElement.querySelector(".app");
  if (app.hidden) {
    document.head.append(styleSheet(code.frameStyles));
    app.after(styleSheet(code.styles));
    app.hidden = false;
  }
  const { showReply } = await loading;
  showReply(app, reply, (message) => setStateValue("message", message));
}
