// Takes and checks the answer to a question (see `question_data` in payload.py).
// What is given is always a string: the text that was typed, or the number of an option.
// Numbers are read as in cky/support/numbers.py.

const TYPED_DECIMAL = String.raw`[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?`;
const TYPED_POWER = String.raw`[x×*·]10\^?\(?([-+]?[0-9]{1,3})\)?`;
const TYPED_NUMBER = new RegExp(`^(${TYPED_DECIMAL})(?:/(${TYPED_DECIMAL})|(%)|${TYPED_POWER})?$`);
const TYPED_THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+$/;
const TYPED_NOTHING = ["", "-", "–", "x", "∅", "{}", "ø", "none", "empty", "nothing"];
const SPACED_OPERATOR = /(?<=\d)\s*([x×*·/])\s*(?=\d)/g; // as in 9.1 × 10^-4
const LABEL_WITH_FEATURES = String.raw`(?<![^\s,;{])[^\s,;{[]+\[\S*\]`; // a wrong one stays whole too
const ENTRY_SEPARATOR = /[\s;:={}]+|,(?!\d)|(?<!\d),/; // a comma between digits is a decimal one

// 0.25, .25, 0,25, 1/4, 25%, 2.5e-1 or 2.5 × 10⁻¹; null for anything else.
function readNumber(text) {
  const lowered = text.replace(/[⁻⁰¹²³⁴⁵⁶⁷⁸⁹−]/g, (char) => "-0123456789-"["⁻⁰¹²³⁴⁵⁶⁷⁸⁹−".indexOf(char)]);
  const match = TYPED_NUMBER.exec(lowered.replace(/\s/g, ""));
  if (!match) return null;
  const [, first, divisor, perCent, exponent] = match;
  let value = Number(first.replace(",", "."));
  if (divisor) value /= Number(divisor.replace(",", "."));
  else if (perCent) value /= 100;
  else if (exponent) value *= Number(`1e${exponent}`);
  return Number.isFinite(value) ? value : null;
}

// Is the text this value, exactly or rounded to two or more significant digits?
function typedAs(text, value) {
  const typed = readNumber(text);
  if (typed === null || !Number.isFinite(value)) return false;
  const error = Math.abs(typed - value);
  if (error <= 1e-9 * Math.max(Math.abs(typed), Math.abs(value))) return true;
  if (!typed || !value || text.includes("/")) return false;
  const digits = text.split(/[eEx×*·%]/)[0].replace(/[^0-9]/g, "").replace(/^0+/, "").length;
  const lastPlace = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return digits >= 2 && error <= lastPlace * 0.500001;
}

// Like `typedAs`, but it also takes a value as the page prints it: 16,796, ∞ or 75%.
function givenAs(text, value, unit = "") {
  if (Math.abs(value) === Infinity) return /^[-−]?(∞|inf|infinity)$/i.test(text) && /^[-−]/.test(text) === value < 0;
  if (TYPED_THOUSANDS.test(text) && +text.replaceAll(",", "") === +value) return true;
  return unit === "%" ? typedAs(text, value / 100) || typedAs(text, +value) : typedAs(text, +value);
}

// A category that holds a separator, such as the tag ",", is found before the text is split.
function entryTokens(text, categories) {
  const split = (piece) => piece.replace(SPACED_OPERATOR, "$1").split(ENTRY_SEPARATOR);
  const awkward = categories.filter((name) => ENTRY_SEPARATOR.test(name)).sort((a, b) => b.length - a.length);
  if (!awkward.length) return split(text);
  const patterns = awkward.map((name) => {
    const before = name.length > 1 ? String.raw`(?<![^\s,;{])` : String.raw`(?<!\S)`;
    return before + name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  });
  if (awkward.some((name) => name.includes("["))) patterns.push(LABEL_WITH_FEATURES);
  const whole = new RegExp(String.raw`(${patterns.join("|")})(?![^\s,;:=}])`, "i");
  return text.split(whole).flatMap((piece, k) => (k % 2 ? [piece] : split(piece)));
}

// Each label with the number typed after it, or "". The text is like "NP 0.5, s: .2".
function readEntries(text, categories) {
  const entries = new Map();
  if (TYPED_NOTHING.includes(text.trim().toLowerCase()) && !categories.includes(text.trim())) return entries;
  const byFoldedName = new Map(categories.map((name) => [name.toLowerCase(), name]));
  for (const typed of entryTokens(text, categories)) {
    const token = categories.includes(typed) || /^\w.*\[.*\]$/.test(typed) ? typed : typed.replace(/^[()[\]]+|[()[\]]+$/g, "");
    if (!token) continue;
    if (categories.includes(token)) entries.set(token, "");
    else if (entries.size && readNumber(token) !== null) entries.set([...entries.keys()].at(-1), token);
    else entries.set(byFoldedName.get(token.toLowerCase()) ?? token, "");
  }
  return entries;
}

const wrongBecause = (why) => ({ right: false, why });
const notAnAnswer = (why) => ({ right: false, why, unread: true });

function checkOption({ options }, given) {
  const option = given === "" ? undefined : options[+given];
  if (!option) return notAnAnswer("Choose an answer.");
  return option.right ? { right: true, why: "" } : wrongBecause(option.why || `It is not ${option.text}.`);
}

function checkNumber({ value, mistakes, unit }, given) {
  if (givenAs(given, value, unit)) return { right: true, why: "" };
  const slip = mistakes.find(([mistake]) => givenAs(given, mistake, unit));
  if (slip) return wrongBecause(slip[1]);
  const typed = readNumber(given);
  if (typed === null) return notAnAnswer("Type a number, such as 12, 0.25, 1/4 or 2.5e-4.");
  const near = !Number.isInteger(value) && Math.abs(typed / value - 1) < 0.1;
  return wrongBecause(near ? `${given} is near. Give two or more significant digits.` : `It is not ${given}.`);
}

// One fault is told at a time: what does not belong, then what is missing, then a number.
function checkCategories(question, given) {
  const [values, whyNot, why] = [question.values, question.whyNot, question.why].map((pairs) => new Map(pairs));
  const unwanted = [...whyNot.keys()].filter((name) => name.length > 1 || !ENTRY_SEPARATOR.test(name));
  const entries = readEntries(given, [...unwanted, ...values.keys()]);
  const extra = [...entries.keys()].find((name) => !values.has(name));
  if (extra) return wrongBecause(whyNot.get(extra) || `${extra} does not belong here.`);
  const missing = [...values.keys()].filter((name) => !entries.has(name));
  const lack = missing.length === 1 ? "One is missing." : `${missing.length} are missing.`;
  if (missing.length) return wrongBecause(why.get(missing[0]) || lack);
  for (const [name, value] of values) {
    if (value === null || givenAs(entries.get(name), value)) continue;
    if (!entries.get(name)) return notAnAnswer(`${name} belongs here. Type its number after it.`);
    return wrongBecause(why.get(name) || `${name} belongs here, but not with ${entries.get(name)}.`);
  }
  return { right: true, why: "" };
}

// Returns {right, why}; and `unread: true` if what was given is not yet a whole answer.
function checkAnswer(question, given) {
  const checks = { choose: checkOption, pick: checkOption, number: checkNumber, categories: checkCategories };
  return checks[question.kind](question, `${given ?? ""}`.trim());
}

// The node calls `onAnswer(given)` on a choice, on Enter and on "Check". `node.given()` is what it holds now.
function answerControls(question, onAnswer) {
  if (question.kind === "choose") return optionButtons(question, onAnswer);
  const field = question.kind === "pick" ? optionMenu(question) : answerBox(question);
  const check = make("button", "check", "Check");
  check.type = "button";
  check.onclick = () => onAnswer(field.value);
  answerOnEnter(field, onAnswer);
  return Object.assign(make("div", "answer", field, question.unit ?? "", check), { field, given: () => field.value });
}

function answerOnEnter(field, onAnswer) {
  field.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (!event.repeat) onAnswer(field.value);
  };
}

function optionButtons({ options }, onAnswer) {
  let chosen = "";
  const buttons = options.map((option, k) => {
    const button = make("button", "option", option.text);
    button.type = "button";
    button.setAttribute("aria-pressed", false);
    button.onclick = () => {
      chosen = `${k}`;
      buttons.forEach((other) => other.setAttribute("aria-pressed", other === button));
      onAnswer(chosen);
    };
    return button;
  });
  return Object.assign(make("div", "answer", ...buttons), { given: () => chosen });
}

function optionMenu({ options }) {
  return menu("Your answer", [["", "Choose…"], ...options.map((option, k) => [`${k}`, option.text])], "", () => {});
}

function answerBox({ kind }) {
  const box = named(make("input", "answer-box"), kind === "number" ? "Your answer, a number" : "Your entries");
  Object.assign(box, { type: "text", autocomplete: "off", spellcheck: false, maxLength: 400 });
  box.setAttribute("autocapitalize", "off");
  return box;
}
