// What a lesson's page does besides playing: it explains terms, and checks its quizzes.

for (const text of document.querySelectorAll(".lesson-text, .unit-summary")) explainTerms(text, host.glossary);

document.querySelector(".lesson-quiz")?.setAttribute("id", "quiz");
for (const form of document.querySelectorAll(".lesson-quiz")) {
  form.onsubmit = (submit) => {
    submit.preventDefault();
    const wrong = [...form.querySelectorAll("input")].filter((box) => box.checked !== "right" in box.dataset);
    form.querySelector("[role=status]").textContent = wrong.map((box) => box.dataset.wrong).join(" ") || "Right.";
  };
}
