// Keeps a player on the page, and fetches its drawings and steps as they are needed.

const NOTHING_WANTED = { drawings: [], steps: [] };

class PlayerHost {
  constructor(parent, { ask, onStep, onAnswers }) {
    Object.assign(this, { parent, ask, onStep, onAnswers, player: null, wanted: NOTHING_WANTED });
  }

  holdings() {
    const { player } = this;
    const held = { scene: player?.scene.id ?? "", wanted: this.wanted.drawings, wantedSteps: this.wanted.steps };
    if (!player) return held;
    const whole = player.quiz.on || Boolean(player.pages.onWhole);
    return { ...held, whole, shownPlace: this.place, shownView: this.view, at: this.isAtEnd ? -1 : player.at };
  }

  get isAtEnd() {
    return this.player.at > 0 && this.player.at === this.player.steps.length - 1;
  }

  // `isAnswering` says that the server has not seen the latest answers yet.
  show(data, place, glossary, isAnswering) {
    const old = this.player;
    if (!data && !old) return;
    const sameAnswers = isAnswering || JSON.stringify(data?.answers) === this.answers;
    if (data?.id === old?.scene.id && place === this.place && sameAnswers) return this.receive(data);
    const scene = data && (data.scene ? withSteps(data.scene) : (data.id === old?.scene.id ? old.scene : null));
    if (data && !scene) return this.ask(); // the server took us to have a scene that we have dropped
    // A scene that takes the place of another of the same view opens at the same step.
    const same = place === this.place && data?.view === this.view ? old : null;
    const atEnd = same && this.isAtEnd;
    const hadFocus = old?.root.contains(this.parent.getRootNode().activeElement);
    old?.destroy();
    Object.assign(this, { player: null, wanted: NOTHING_WANTED, place, view: data?.view, answers: JSON.stringify(data?.answers) });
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
      before: same,
      onStep: (step, marks) => this.onStep(marks, endsLesson && step === scene.steps.length - 1),
      fetch: (wanted) => {
        this.wanted = wanted;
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

  receive({ drawings, steps = {} }) {
    if (!Object.keys({ ...drawings, ...steps }).length) return;
    const lacking = (numbers, sent) => numbers.filter((number) => !(number in sent));
    this.wanted = { drawings: lacking(this.wanted.drawings, drawings), steps: lacking(this.wanted.steps, steps) };
    this.player.receive({ drawings, steps });
  }
}
