// Keeps a player on the page, and fetches its drawings as they are needed.

class PlayerHost {
  constructor(parent, { ask, onStep, onAnswers }) {
    Object.assign(this, { parent, ask, onStep, onAnswers, player: null, wanted: [] });
  }

  holdings() {
    return { scene: this.player?.scene.id ?? "", wanted: this.wanted };
  }

  // `isAnswering` says that the server has not seen the latest answers yet.
  show(data, place, glossary, isAnswering) {
    const old = this.player;
    if (!data && !old) return;
    const sameAnswers = isAnswering || JSON.stringify(data?.answers) === this.answers;
    if (data?.id === old?.scene.id && place === this.place && sameAnswers) return this.receive(data.drawings);
    const scene = data && (data.scene ?? (data.id === old?.scene.id ? old.scene : null));
    if (data && !scene) return this.ask(); // the server took us to have a scene that we have dropped
    // A scene that takes the place of another of the same view opens at the same step.
    const same = place === this.place && data?.view === this.view ? old : null;
    const atEnd = same && same.at > 0 && same.at === same.steps.length - 1;
    const hadFocus = old?.root.contains(this.parent.getRootNode().activeElement);
    old?.destroy();
    Object.assign(this, { player: null, wanted: [], place, view: data?.view, answers: JSON.stringify(data?.answers) });
    if (!data) return;
    const isQuiz = scene.quizMe || data.quizMe;
    const endsLesson = scene.levels.length > 0 && !isQuiz; // an exercise is done when it is solved
    const keptStep = atEnd ? Infinity : same?.at;
    this.player = new Player(this.parent, { ...scene, drawings: { ...scene.drawings, ...data.drawings } }, {
      step: scene.levels.length && !isQuiz ? (keptStep ?? data.step) : data.step,
      title: data.title,
      glossary,
      quizMe: data.quizMe,
      answers: data.answers,
      onAnswers: (answers, finished) => {
        this.answers = JSON.stringify(answers);
        this.onAnswers(answers, finished);
      },
      besideEditor: data.besideEditor,
      options: same?.options ?? (old && { speed: old.options.speed }),
      standIns: Object.fromEntries(same?.panels.map((panel) => [panel.name, panel.shown]) ?? []),
      onStep: (step, marks) => this.onStep(marks, endsLesson && step === scene.steps.length - 1),
      fetch: (numbers) => {
        this.wanted = numbers;
        queueMicrotask(this.ask);
      },
      link: (step) => {
        const address = new URL(location.href);
        address.searchParams.set("step", step);
        return address.href;
      },
    });
    if (hadFocus) this.player.root.focus({ preventScroll: true });
  }

  receive(drawings) {
    if (!Object.keys(drawings).length) return;
    this.wanted = this.wanted.filter((number) => !(number in drawings));
    this.player.receive(drawings);
  }
}
