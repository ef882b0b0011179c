"use strict";
const $ = id => document.getElementById(id);
const machine = JSON.parse($("machine").textContent);
const movesFrom = machine.states.map(() => []);
machine.moves.forEach(move => movesFrom[move.from].push(move));
const MOST_WORK = 3e6;

const within = (symbol, [first, last]) => [...symbol].length === 1 && first <= symbol.codePointAt(0) && symbol.codePointAt(0) <= last;
const isKnown = symbol => machine.names.includes(symbol) || machine.ranges.some(range => within(symbol, range));

// At spaces, unless a space is a symbol, and else by longest match.
function split(text) {
  const word = [], names = [...machine.names].sort((a, b) => b.length - a.length);
  if (["ε", "λ"].includes(text) && !isKnown(text)) return word;
  while (text) {
    const symbol = names.find(name => name && text.startsWith(name)) ?? String.fromCodePoint(text.codePointAt(0));
    if (symbol !== " " || isKnown(symbol)) word.push(symbol);
    text = text.slice(symbol.length);
  }
  return word;
}

// A frame has the states and moves to light up, and rows of cells. A cell is its text and its class.
const plain = symbols => symbols.map(symbol => [symbol, ""]);
const input = (word, at) => ["input", word.map((symbol, index) => [symbol, index < at ? "read" : index === at ? "here" : ""])];

function finite(word) {
  const frames = [];
  let states = new Set(machine.starts), moves = [], output = machine.output;
  for (let at = 0; ; at++) {
    for (const state of states) {
      for (const move of movesFrom[state].filter(move => move.read === null)) {
        states.add(move.to);
        moves.push(move);
      }
    }
    frames.push({ states: [...states], moves, rows: [input(word, at), ...(output ? [["output", plain(output)]] : [])] });
    if (at === word.length || !states.size) break;
    const fits = ({ read }) => (Array.isArray(read) ? within(word[at], read) : read === word[at]);
    moves = [...states].flatMap(state => movesFrom[state].filter(fits));
    states = new Set(moves.map(move => move.to));
    output &&= output.concat(...moves.map(move => move.output));
  }
  return [frames, [...states].some(state => machine.accepting?.includes(state) ?? true) ? "accept" : "reject"];
}

// Breadth first. It shows a shortest accepting computation, or else the one that gets furthest.
function search(start, { accepts, successors, rows, progress }) {
  const seen = new Set(), queue = [{ now: start, depth: 0 }];
  let best = queue[0], verdict = "reject", work = 0;
  for (const node of queue) {
    if (accepts(node.now)) { [best, verdict] = [node, "accept"]; break; }
    if (progress(node) > progress(best)) best = node;
    if (work > MOST_WORK) { verdict = "undecided"; break; }
    for (const [move, now] of successors(node.now)) {
      const key = JSON.stringify(now);
      work += key.length;
      if (!seen.has(key)) queue.push({ now, move, parent: node, depth: node.depth + 1 });
      seen.add(key);
    }
  }
  const frames = [];
  for (let node = best; node; node = node.parent) {
    const { now, move } = node;
    frames.push({ states: [now.state], moves: move ? [move] : [], get rows() { return rows(now); } });
  }
  return [frames.reverse(), verdict];
}

function stacks(word) {
  return search({ state: 0, at: 0, stacks: machine.stacks }, {
    accepts: now => now.at === word.length && (machine.accepting?.includes(now.state) ?? now.stacks.every(stack => !stack.length)),
    successors: now => movesFrom[now.state]
      .filter(move => move.read === null || move.read === word[now.at])
      .filter(move => move.stacks.every(([pop], index) => pop.every((symbol, depth) => now.stacks[index][depth] === symbol)))
      .map(move => [move, {
        state: move.to,
        at: now.at + (move.read === null ? 0 : 1),
        stacks: move.stacks.map(([pop, push], index) => push.concat(now.stacks[index].slice(pop.length))),
      }]),
    rows: now => [input(word, now.at), ...now.stacks.map(stack => (machine.counts ? ["counter", plain([stack.length - 1])] : ["stack, top first", plain(stack)]))],
    progress: node => node.now.at,
  });
}

// A tape maps "column,row" to what is there, if that is not the blank.
function tapes(word) {
  const cells = machine.print >= 0 ? [] : machine.bounded ? ["[", ...word, "]"] : word;
  const tapeOf = head => (machine.shared ? 0 : head), ways = { L: [-1, 0], R: [1, 0], S: [0, 0], U: [0, -1], D: [0, 1] };
  const start = { state: 0, heads: Array(machine.heads).fill([0, 0]), tapes: Array.from({ length: tapeOf(machine.heads - 1) + 1 }, () => ({})) };
  cells.forEach((symbol, column) => (start.tapes[0][[column, 0]] = symbol));
  const isForeign = machine.declared && !word.every(isKnown);
  const places = tape => Object.keys(tape).map(key => key.split(",").map(Number)).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const emitted = now => places(now.tapes.at(-1)).map(place => now.tapes.at(-1)[place]);

  function successors(now) {
    if (isForeign || machine.accepting.includes(now.state)) return [];
    if (now.state === machine.print) {
      const last = now.tapes.length - 1;
      now = { ...now, tapes: [...now.tapes.slice(0, last), {}], heads: now.heads.map((place, head) => (head >= last ? [0, 0] : place)) };
    }
    const seen = head => now.tapes[tapeOf(head)][now.heads[head]] ?? machine.blank;
    const fitting = movesFrom[now.state].filter(move => move.actions.every(([vague, read], head) => vague === 2 || (seen(head) === read) === (vague === 0)));
    const vagueness = move => move.actions.reduce((sum, action) => sum + action[0], 0), least = Math.min(...fitting.map(vagueness));
    return fitting.filter(move => vagueness(move) === least).map(move => {
      const tapes = now.tapes.map(tape => ({ ...tape }));
      const heads = move.actions.map(([, , write, way], head) => {
        if (write === machine.blank) delete tapes[tapeOf(head)][now.heads[head]];
        else if (write !== null) tapes[tapeOf(head)][now.heads[head]] = write;
        return now.heads[head].map((coordinate, axis) => coordinate + ways[way][axis]);
      });
      return [move, { state: move.to, heads, tapes }];
    }).filter(([, next]) => next.heads.every(([column]) => !(machine.leftEnd && column < 0) && !(machine.bounded && column >= cells.length)));
  }

  const rows = now => now.tapes.flatMap((tape, index) => {
    const heads = now.heads.filter((_, head) => tapeOf(head) === index), all = [...places(tape), ...heads];
    const span = axis => {
      const first = Math.min(...all.map(place => place[axis]));
      return Array.from({ length: Math.max(...all.map(place => place[axis])) - first + 1 }, (_, step) => first + step);
    };
    const cell = place => [tape[place] ?? machine.blank, heads.some(head => `${head}` === `${place}`) ? "here" : ""];
    return span(1).map((row, step) => [step ? "" : `tape ${index + 1}`, span(0).map(column => cell([column, row]))]);
  });
  const accepts = now => !isForeign && (machine.print < 0 ? machine.accepting.includes(now.state) : now.state === machine.print && JSON.stringify(emitted(now)) === JSON.stringify(word));
  return search(start, { accepts, successors, rows, progress: node => node.depth });
}

let frames, verdict, shown;

function show(index) {
  shown = Math.max(0, Math.min(index, frames.length - 1));
  const frame = frames[shown], isLast = shown === frames.length - 1;
  document.querySelectorAll(".active").forEach(element => element.classList.remove("active"));
  [...frame.states.map(state => `s${state}`), ...frame.moves.map(move => `a${move.from}-${move.to}`)].forEach(id => $(id)?.classList.add("active"));
  $("now").replaceChildren();
  for (const [title, cells] of [["state", plain(frame.states.map(state => machine.states[state]))], ...frame.rows]) {
    const row = $("now").insertRow(), make = (tag, textContent, className = "") => Object.assign(document.createElement(tag), { textContent, className });
    row.append(make("th", title));
    row.insertCell().append(...(cells.length ? cells.map(([text, kind]) => make("span", text, kind)) : [title === "state" ? "∅" : "ε"]));
  }
  $("count").textContent = `step ${shown} of ${frames.length - 1}`;
  $("verdict").textContent = $("verdict").className = isLast ? verdict : "";
  $("first").disabled = $("back").disabled = shown === 0;
  $("next").disabled = $("last").disabled = isLast;
}

function restart() {
  [frames, verdict] = { finite, stacks, tapes }[machine.kind](split($("word").value));
  show(0);
}

$("word").oninput = restart;
$("word").onkeydown = event => event.key === "Enter" && show(shown + (event.shiftKey ? -1 : 1));
$("first").onclick = () => show(0);
$("back").onclick = () => show(shown - 1);
$("next").onclick = () => show(shown + 1);
$("last").onclick = () => show(frames.length);
restart();
