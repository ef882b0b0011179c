// Steps a word through the machine that the page describes in JSON.
//
// Each kind of machine has a function that turns a word into a run: a list of frames and a
// verdict. The last part of the script shows one frame at a time.

"use strict";

/**
 * @typedef {[first: number, last: number]} CodePoints
 *
 * @typedef {object} Move
 * @property {number} from
 * @property {number} to
 * @property {number} line Which line of its arrow's label shows it.
 *
 * @typedef {object} MachineBase
 * @property {string[]} states The names of the states.
 * @property {string[]} names The input symbols of more than one character.
 * @property {CodePoints[]} ranges The input symbols of one character.
 *
 * @typedef {object} FiniteLabel
 * @property {CodePoints | string | null} read It is null for an ε-move.
 * @property {string[]} [output] What a Moore or Mealy machine writes.
 *
 * @typedef {object} FiniteFields
 * @property {"finite"} kind
 * @property {number[]} starts
 * @property {number[] | null} accepting It is null for a Moore or Mealy machine.
 * @property {number[]} [unfinished] Where the input of a Moore or Mealy machine may not end.
 * @property {string[]} [output] What a Moore or Mealy machine writes before it reads.
 * @property {(Move & FiniteLabel)[]} moves
 *
 * @typedef {object} StackLabel
 * @property {string | null} read It is null for an ε-move.
 * @property {[pop: string[], push: string[]][]} stacks
 *
 * @typedef {object} StackFields
 * @property {"stacks"} kind
 * @property {boolean} counts Whether each stack stands for a counter.
 * @property {number[] | null} accepting It is null if the machine accepts by empty stack.
 * @property {string[][]} stacks What the stacks start with, top first.
 * @property {(Move & StackLabel)[]} moves
 *
 * @typedef {keyof typeof DIRECTIONS} Direction
 * @typedef {[vagueness: number, read: ?string, write: ?string, direction: Direction]} Action
 *
 * @typedef {object} TapeFields
 * @property {"tapes"} kind
 * @property {number[]} accepting
 * @property {number} print The state in which an enumerator emits its last tape, or -1.
 * @property {string} blank
 * @property {number} heads
 * @property {boolean} shared Whether all heads are on one tape.
 * @property {boolean} leftEnd Whether the tapes end on the left.
 * @property {boolean} bounded Whether the tape is just the input between brackets.
 * @property {boolean} declared Whether a word with an unknown symbol is rejected.
 * @property {(Move & {actions: Action[]})[]} moves
 *
 * @typedef {MachineBase & FiniteFields} FiniteMachine
 * @typedef {MachineBase & StackFields} StackMachine
 * @typedef {MachineBase & TapeFields} TapeMachine
 * @typedef {FiniteMachine | StackMachine | TapeMachine} Machine
 */

/**
 * @typedef {{text: string, className: "" | "read" | "here"}} Cell
 * @typedef {{title: string, cells: Cell[]}} Row
 *
 * @typedef {object} Frame One step of a run.
 * @property {number[]} states The states to highlight.
 * @property {Move[]} moves The moves to highlight.
 * @property {string} [symbol] What a finite machine read, whose moves may share a line.
 * @property {() => Row[]} rows A run may be long, so the rows are made when they are shown.
 *
 * @typedef {"accept" | "reject" | "undecided"} Verdict
 * @typedef {{frames: Frame[], verdict: Verdict}} Run
 */

/** A search gives up once the configurations that it has made have this many characters. */
const MAX_WORK = 3e6;

/** The vagueness of an action that reads one symbol, and of one that reads any. */
const READS_EXACTLY = 0;
const READS_ANY = 2;

const DIRECTIONS = {
  L: { column: -1, row: 0 },
  R: { column: 1, row: 0 },
  S: { column: 0, row: 0 },
  U: { column: 0, row: -1 },
  D: { column: 0, row: 1 },
};

// Words

/**
 * @param {string} symbol
 * @param {CodePoints} range
 * @returns {boolean}
 */
function isInRange(symbol, [first, last]) {
  const codePoint = symbol.codePointAt(0) ?? -1;
  return [...symbol].length === 1 && first <= codePoint && codePoint <= last;
}

/**
 * @param {Machine} machine
 * @param {string} symbol
 * @returns {boolean}
 */
function isInAlphabet(machine, symbol) {
  return machine.names.includes(symbol) || machine.ranges.some((range) => isInRange(symbol, range));
}

/**
 * Splits a text into symbols by longest match. A space only separates, unless it is a symbol.
 *
 * @param {Machine} machine
 * @param {string} text
 * @returns {string[]}
 */
function splitWord(machine, text) {
  if (["ε", "λ"].includes(text) && !isInAlphabet(machine, text)) {
    return [];
  }
  const longestFirst = machine.names.filter((name) => name !== "");
  longestFirst.sort((one, other) => other.length - one.length);
  const word = [];
  let rest = text;
  while (rest !== "") {
    const [firstCharacter] = rest;
    const symbol = longestFirst.find((name) => rest.startsWith(name)) ?? firstCharacter;
    if (symbol !== " " || isInAlphabet(machine, symbol)) {
      word.push(symbol);
    }
    rest = rest.slice(symbol.length);
  }
  return word;
}

// What all kinds of machines share

/**
 * @template {Move} M
 * @param {{states: string[], moves: M[]}} machine
 * @returns {M[][]} The moves that leave each state.
 */
function groupMoves(machine) {
  /** @type {M[][]} */
  const movesFrom = machine.states.map(() => []);
  for (const move of machine.moves) {
    movesFrom[move.from].push(move);
  }
  return movesFrom;
}

/**
 * @param {string} title
 * @param {string[]} texts
 * @returns {Row}
 */
function plainRow(title, texts) {
  return { title, cells: texts.map((text) => ({ text, className: "" })) };
}

/**
 * @param {string[]} word
 * @param {number} position How many symbols have been read.
 * @returns {Row}
 */
function inputRow(word, position) {
  const row = plainRow("input", word);
  for (const [index, cell] of row.cells.entries()) {
    if (index < position) {
      cell.className = "read";
    } else if (index === position) {
      cell.className = "here";
    }
  }
  return row;
}

/**
 * @template C A configuration.
 * @typedef {object} SearchNode
 * @property {C} configuration
 * @property {number} depth
 * @property {SearchNode<C>} [parent]
 * @property {Move} [move] The move from the parent.
 */

/**
 * @template C A configuration.
 * @typedef {object} Simulator
 * @property {() => C} start
 * @property {(configuration: C) => boolean} accepts
 * @property {(configuration: C) => {move: Move, configuration: C}[]} successors
 * @property {(configuration: C) => Row[]} rows
 * @property {(node: SearchNode<C>) => number} progress
 */

/**
 * Searches breadth first. The run is a shortest accepting computation, or else the computation
 * that makes the most progress.
 *
 * @template {{state: number}} C
 * @param {Simulator<C>} simulator
 * @returns {Run}
 */
function search(simulator) {
  /** @type {SearchNode<C>[]} */
  const queue = [{ configuration: simulator.start(), depth: 0 }];
  const seen = new Set();
  let furthest = queue[0];
  let work = 0;
  // The loop also visits the nodes that it appends.
  for (const node of queue) {
    if (simulator.accepts(node.configuration)) {
      return { frames: framesUpTo(node, simulator), verdict: "accept" };
    }
    if (simulator.progress(node) > simulator.progress(furthest)) {
      furthest = node;
    }
    if (work > MAX_WORK) {
      return { frames: framesUpTo(furthest, simulator), verdict: "undecided" };
    }
    for (const { move, configuration } of simulator.successors(node.configuration)) {
      const key = JSON.stringify(configuration);
      work += key.length;
      if (!seen.has(key)) {
        seen.add(key);
        queue.push({ configuration, depth: node.depth + 1, parent: node, move });
      }
    }
  }
  return { frames: framesUpTo(furthest, simulator), verdict: "reject" };
}

/**
 * @template {{state: number}} C
 * @param {SearchNode<C>} last
 * @param {Simulator<C>} simulator
 * @returns {Frame[]}
 */
function framesUpTo(last, simulator) {
  const frames = [];
  /** @type {SearchNode<C> | undefined} */
  let node = last;
  while (node) {
    const configuration = node.configuration;
    frames.push({
      states: [configuration.state],
      moves: node.move ? [node.move] : [],
      rows: () => simulator.rows(configuration),
    });
    node = node.parent;
  }
  return frames.reverse();
}

// Finite automata, and Moore and Mealy machines

/**
 * @param {FiniteLabel} label
 * @param {string} symbol
 * @returns {boolean}
 */
function reads({ read }, symbol) {
  return Array.isArray(read) ? isInRange(symbol, read) : read === symbol;
}

/**
 * Adds to `states` all that ε-moves lead to.
 *
 * @param {Set<number>} states
 * @param {(Move & FiniteLabel)[][]} movesFrom
 * @returns {Move[]} Those ε-moves.
 */
function closeUnderEpsilon(states, movesFrom) {
  const taken = [];
  // The loop also visits the states that it adds.
  for (const state of states) {
    for (const move of movesFrom[state]) {
      if (move.read === null) {
        states.add(move.to);
        taken.push(move);
      }
    }
  }
  return taken;
}

/**
 * @param {FiniteMachine} machine
 * @param {number} state
 * @returns {boolean}
 */
function mayEndIn(machine, state) {
  if (machine.accepting) {
    return machine.accepting.includes(state);
  }
  return !machine.unfinished?.includes(state);
}

/**
 * Follows all computations at once, so a frame may have several states.
 *
 * @param {FiniteMachine} machine
 * @param {string[]} word
 * @returns {Run}
 */
function runFinite(machine, word) {
  const movesFrom = groupMoves(machine);
  /** @type {Frame[]} */
  const frames = [];
  const output = [...(machine.output ?? [])];
  let states = new Set(machine.starts);
  /** @type {(Move & FiniteLabel)[]} */
  let taken = [];
  for (let position = 0; ; position++) {
    const epsilonMoves = closeUnderEpsilon(states, movesFrom);
    const outputLength = output.length;
    const rows = () => {
      const outputRows = machine.output ? [plainRow("output", output.slice(0, outputLength))] : [];
      return [inputRow(word, position), ...outputRows];
    };
    const moves = [...taken, ...epsilonMoves];
    frames.push({ states: [...states], moves, symbol: word[position - 1], rows });
    if (position === word.length || states.size === 0) {
      break;
    }
    const candidates = [...states].flatMap((state) => movesFrom[state]);
    taken = candidates.filter((move) => reads(move, word[position]));
    states = new Set(taken.map((move) => move.to));
    output.push(...taken.flatMap((move) => move.output ?? []));
  }
  const accepts = [...states].some((state) => mayEndIn(machine, state));
  return { frames, verdict: accepts ? "accept" : "reject" };
}

// Pushdown automata and counter machines

/**
 * @typedef {object} StackConfiguration
 * @property {number} state
 * @property {number} at How many symbols have been read.
 * @property {string[][]} stacks Each has its top first.
 */

/** @implements {Simulator<StackConfiguration>} */
class StackSimulator {
  /**
   * @param {StackMachine} machine
   * @param {string[]} word
   */
  constructor(machine, word) {
    this.machine = machine;
    this.word = word;
    this.movesFrom = groupMoves(machine);
  }

  /** @returns {StackConfiguration} */
  start() {
    return { state: 0, at: 0, stacks: this.machine.stacks };
  }

  /** @param {StackConfiguration} configuration */
  accepts({ state, at, stacks }) {
    if (at < this.word.length) {
      return false;
    }
    if (this.machine.accepting) {
      return this.machine.accepting.includes(state);
    }
    return stacks.every((stack) => stack.length === 0);
  }

  /** @param {StackConfiguration} configuration */
  successors({ state, at, stacks }) {
    const successors = [];
    for (const move of this.movesFrom[state]) {
      const canRead = move.read === null || move.read === this.word[at];
      const canPop = move.stacks.every(([pop], index) =>
        pop.every((symbol, depth) => stacks[index][depth] === symbol),
      );
      if (!canRead || !canPop) {
        continue;
      }
      const configuration = {
        state: move.to,
        at: move.read === null ? at : at + 1,
        stacks: move.stacks.map(([pop, push], index) =>
          push.concat(stacks[index].slice(pop.length)),
        ),
      };
      successors.push({ move, configuration });
    }
    return successors;
  }

  /** @param {StackConfiguration} configuration */
  rows({ at, stacks }) {
    const rows = [inputRow(this.word, at)];
    for (const stack of stacks) {
      if (this.machine.counts) {
        // The bottom symbol is not counted.
        rows.push(plainRow("counter", [String(stack.length - 1)]));
      } else {
        rows.push(plainRow("stack, top first", stack));
      }
    }
    return rows;
  }

  /** @param {SearchNode<StackConfiguration>} node */
  progress(node) {
    return node.configuration.at;
  }
}

// Turing machines

/**
 * @typedef {[column: number, row: number]} Place The row is 0, unless the tape is a grid.
 * @typedef {Record<string, string>} Tape The cells that are not blank, by "column,row".
 * @typedef {{state: number, heads: Place[], tapes: Tape[]}} TapeConfiguration
 */

/** @type {Place} */
const ORIGIN = [0, 0];

/**
 * @param {Place} place
 * @returns {string}
 */
function keyOf(place) {
  return place.join(",");
}

/**
 * @param {Tape} tape
 * @returns {Place[]} The cells that are not blank, in reading order.
 */
function filledPlaces(tape) {
  const places = Object.keys(tape).map((key) => /** @type {Place} */ (key.split(",").map(Number)));
  return places.sort(([column, row], [otherColumn, otherRow]) =>
    row === otherRow ? column - otherColumn : row - otherRow,
  );
}

/**
 * @param {number[]} numbers
 * @returns {number[]} All whole numbers from the least to the greatest of them.
 */
function spanOf(numbers) {
  const least = Math.min(...numbers);
  return Array.from({ length: Math.max(...numbers) - least + 1 }, (_, step) => least + step);
}

/**
 * @param {{actions: Action[]}} move
 * @returns {number}
 */
function vaguenessOf(move) {
  return move.actions.reduce((sum, [vagueness]) => sum + vagueness, 0);
}

/**
 * @param {Action} action
 * @param {string} symbol
 * @returns {boolean}
 */
function fits([vagueness, read], symbol) {
  if (vagueness === READS_ANY) {
    return true;
  }
  return vagueness === READS_EXACTLY ? symbol === read : symbol !== read;
}

/** @implements {Simulator<TapeConfiguration>} */
class TapeSimulator {
  /**
   * @param {TapeMachine} machine
   * @param {string[]} word
   */
  constructor(machine, word) {
    this.machine = machine;
    this.word = word;
    this.movesFrom = groupMoves(machine);
    this.isEnumerator = machine.print >= 0;
    this.isForeignWord = machine.declared && !word.every((symbol) => isInAlphabet(machine, symbol));
  }

  /** @returns {string[]} What the first tape starts with. */
  initialCells() {
    if (this.isEnumerator) {
      return [];
    }
    return this.machine.bounded ? ["[", ...this.word, "]"] : this.word;
  }

  /** @param {number} head */
  tapeOf(head) {
    return this.machine.shared ? 0 : head;
  }

  /** @returns {TapeConfiguration} */
  start() {
    const tapeCount = this.machine.shared ? 1 : this.machine.heads;
    /** @type {Tape[]} */
    const tapes = Array.from({ length: tapeCount }, () => ({}));
    for (const [column, symbol] of this.initialCells().entries()) {
      tapes[0][keyOf([column, 0])] = symbol;
    }
    return { state: 0, heads: Array(this.machine.heads).fill(ORIGIN), tapes };
  }

  /**
   * An enumerator accepts when it emits the word.
   *
   * @param {TapeConfiguration} configuration
   */
  accepts({ state, tapes }) {
    if (this.isForeignWord) {
      return false;
    }
    if (!this.isEnumerator) {
      return this.machine.accepting.includes(state);
    }
    if (state !== this.machine.print) {
      return false;
    }
    const lastTape = tapes[tapes.length - 1];
    const emitted = filledPlaces(lastTape).map((place) => lastTape[keyOf(place)]);
    return JSON.stringify(emitted) === JSON.stringify(this.word);
  }

  /** @param {TapeConfiguration} configuration */
  successors(configuration) {
    if (this.isForeignWord || this.machine.accepting.includes(configuration.state)) {
      return [];
    }
    const hasEmitted = configuration.state === this.machine.print;
    const before = hasEmitted ? this.withLastTapeCleared(configuration) : configuration;
    return this.applicableMoves(before)
      .map((move) => ({ move, configuration: this.after(move, before) }))
      .filter((successor) => successor.configuration.heads.every((head) => this.isOnTape(head)));
  }

  /**
   * @param {TapeConfiguration} configuration
   * @returns {TapeConfiguration}
   */
  withLastTapeCleared({ state, heads, tapes }) {
    const last = tapes.length - 1;
    return {
      state,
      heads: heads.map((place, head) => (this.tapeOf(head) === last ? ORIGIN : place)),
      tapes: [...tapes.slice(0, last), {}],
    };
  }

  /**
   * Of the moves that fit what the heads see, only the least vague apply.
   *
   * @param {TapeConfiguration} configuration
   */
  applicableMoves({ state, heads, tapes }) {
    const seen = heads.map(
      (place, head) => tapes[this.tapeOf(head)][keyOf(place)] ?? this.machine.blank,
    );
    const fitting = this.movesFrom[state].filter((move) =>
      move.actions.every((action, head) => fits(action, seen[head])),
    );
    const least = Math.min(...fitting.map(vaguenessOf));
    return fitting.filter((move) => vaguenessOf(move) === least);
  }

  /**
   * @param {Move & {actions: Action[]}} move
   * @param {TapeConfiguration} before
   * @returns {TapeConfiguration}
   */
  after(move, before) {
    const tapes = before.tapes.map((tape) => ({ ...tape }));
    /** @type {Place[]} */
    const heads = [];
    for (const [head, [, , write, direction]] of move.actions.entries()) {
      const tape = tapes[this.tapeOf(head)];
      const place = before.heads[head];
      if (write === this.machine.blank) {
        delete tape[keyOf(place)];
      } else if (write !== null) {
        tape[keyOf(place)] = write;
      }
      const [column, row] = place;
      heads.push([column + DIRECTIONS[direction].column, row + DIRECTIONS[direction].row]);
    }
    return { state: move.to, heads, tapes };
  }

  /** @param {Place} place */
  isOnTape([column]) {
    const isOffLeft = this.machine.leftEnd && column < 0;
    const isOffRight = this.machine.bounded && column >= this.initialCells().length;
    return !isOffLeft && !isOffRight;
  }

  /** @param {TapeConfiguration} configuration */
  rows({ heads, tapes }) {
    return tapes.flatMap((tape, index) => {
      const headsOnTape = heads.filter((_, head) => this.tapeOf(head) === index);
      return this.tapeRows(`tape ${index + 1}`, tape, headsOnTape);
    });
  }

  /**
   * The smallest rectangle of a tape that holds its heads and all that is not blank.
   *
   * @param {string} title
   * @param {Tape} tape
   * @param {Place[]} heads
   * @returns {Row[]}
   */
  tapeRows(title, tape, heads) {
    const places = [...filledPlaces(tape), ...heads];
    const columns = spanOf(places.map(([column]) => column));
    const headKeys = new Set(heads.map(keyOf));
    /** @type {(key: string) => Cell} */
    const cellAt = (key) => ({
      text: tape[key] ?? this.machine.blank,
      className: headKeys.has(key) ? "here" : "",
    });
    return spanOf(places.map(([, row]) => row)).map((row, index) => ({
      title: index === 0 ? title : "",
      cells: columns.map((column) => cellAt(keyOf([column, row]))),
    }));
  }

  /** @param {SearchNode<TapeConfiguration>} node */
  progress(node) {
    return node.depth;
  }
}

/**
 * @param {Machine} machine
 * @param {string[]} word
 * @returns {Run}
 */
function runMachine(machine, word) {
  switch (machine.kind) {
    case "finite":
      return runFinite(machine, word);
    case "stacks":
      return search(new StackSimulator(machine, word));
    case "tapes":
      return search(new TapeSimulator(machine, word));
  }
}

// The page

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 * @returns {E}
 */
function elementById(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no element ${id}`);
  }
  return element;
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} className
 * @returns {HTMLElement}
 */
function textElement(tag, text, className) {
  const element = document.createElement(tag);
  element.textContent = text;
  element.className = className;
  return element;
}

/**
 * Finds a symbol in a line of a label that lists several, such as `a, b` or `a, b / 0`.
 *
 * @param {string} line
 * @param {string} symbol
 * @returns {[start: number, end: number] | undefined} Where the symbol or its class is.
 */
function findSymbol(line, symbol) {
  const spellings = [symbol === " " ? "␣" : symbol, `'${symbol}'`];
  const [list] = line.split(" / ");
  const items = list.split(", ");
  let index = items.findIndex((item) => spellings.includes(item));
  if (index < 0) {
    index = items.findIndex((item) => item.length > 2 && item.startsWith("["));
  }
  if (index < 0 || items.length === 1) {
    return undefined;
  }
  const start = items.slice(0, index).reduce((sum, item) => sum + item.length + ", ".length, 0);
  return [start, start + items[index].length];
}

/**
 * Marks the line of a label that shows a move, or just the symbol that was read in that line.
 *
 * @param {Element} line
 * @param {string | undefined} symbol
 */
function markFired(line, symbol) {
  const text = line.textContent ?? "";
  const place = symbol === undefined ? undefined : findSymbol(text, symbol);
  if (place === undefined) {
    line.classList.add("fired");
    return;
  }
  const [start, end] = place;
  const part = document.createElementNS("http://www.w3.org/2000/svg", "tspan");
  part.textContent = text.slice(start, end);
  part.classList.add("fired");
  line.replaceChildren(text.slice(0, start), part, text.slice(end));
}

/** The controls of the page, and the run that they step through. */
class Stepper {
  wordField = elementById("word", HTMLInputElement);
  firstButton = elementById("first", HTMLButtonElement);
  backButton = elementById("back", HTMLButtonElement);
  nextButton = elementById("next", HTMLButtonElement);
  lastButton = elementById("last", HTMLButtonElement);
  stepCount = elementById("count", HTMLElement);
  verdict = elementById("verdict", HTMLElement);
  table = elementById("now", HTMLTableElement);

  /** @type {Run} */
  run = { frames: [], verdict: "undecided" };
  /** The index of the frame that is shown. */
  step = 0;

  /** @param {Machine} machine */
  constructor(machine) {
    this.machine = machine;
    this.wordField.addEventListener("input", () => this.restart());
    this.wordField.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        this.show(event.shiftKey ? this.step - 1 : this.step + 1);
      }
    });
    this.firstButton.addEventListener("click", () => this.show(0));
    this.backButton.addEventListener("click", () => this.show(this.step - 1));
    this.nextButton.addEventListener("click", () => this.show(this.step + 1));
    this.lastButton.addEventListener("click", () => this.show(this.run.frames.length - 1));
  }

  /** Runs the word in the input field, and shows the first frame. */
  restart() {
    this.run = runMachine(this.machine, splitWord(this.machine, this.wordField.value));
    this.show(0);
  }

  /** @param {number} step A step outside the run shows the nearest frame. */
  show(step) {
    const lastStep = this.run.frames.length - 1;
    this.step = Math.max(0, Math.min(step, lastStep));
    const frame = this.run.frames[this.step];
    this.highlight(frame);
    this.fillTable(frame);

    const isFirst = this.step === 0;
    const isLast = this.step === lastStep;
    const verdict = isLast ? this.run.verdict : "";
    this.stepCount.textContent = `step ${this.step} of ${lastStep}`;
    this.verdict.textContent = verdict;
    this.verdict.className = verdict;
    this.firstButton.disabled = isFirst;
    this.backButton.disabled = isFirst;
    this.nextButton.disabled = isLast;
    this.lastButton.disabled = isLast;
  }

  /** @param {Frame} frame */
  highlight(frame) {
    for (const element of document.querySelectorAll(".active, .fired")) {
      element.classList.remove("active", "fired");
    }
    for (const state of frame.states) {
      document.getElementById(`s${state}`)?.classList.add("active");
    }
    for (const move of frame.moves) {
      const arrow = document.getElementById(`a${move.from}-${move.to}`);
      arrow?.classList.add("active");
      const line = arrow?.querySelectorAll("text")[move.line];
      if (line) {
        markFired(line, frame.symbol);
      }
    }
  }

  /** @param {Frame} frame */
  fillTable(frame) {
    const stateNames = frame.states.map((state) => this.machine.states[state]);
    this.table.replaceChildren();
    this.addRow(plainRow("state", stateNames), "∅");
    for (const row of frame.rows()) {
      this.addRow(row, "ε");
    }
  }

  /**
   * @param {Row} row
   * @param {string} textIfEmpty
   */
  addRow({ title, cells }, textIfEmpty) {
    const tableRow = this.table.insertRow();
    tableRow.append(textElement("th", title, ""));
    const tableCell = tableRow.insertCell();
    if (cells.length === 0) {
      tableCell.append(textIfEmpty);
    }
    for (const { text, className } of cells) {
      tableCell.append(textElement("span", text, className));
    }
  }
}

new Stepper(JSON.parse(elementById("machine", HTMLScriptElement).text)).restart();
